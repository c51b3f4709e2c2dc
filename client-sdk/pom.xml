<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.joinreach</groupId>
    <artifactId>joinreach-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>joinreach-client-sdk</artifactId>
  <description>The Java client</description>

  <properties>
    <module.name>io.joinreach.client</module.name>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.joinreach</groupId>
      <artifactId>joinreach-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Gives an application that has no choice of its own the newest, and not the stubs' oldest. -->
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-services</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The example is a project of its own. This puts it before Error Prone as well. -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.build.testSourceDirectory}</root>
                    <root>${project.basedir}/../examples/java/src/main/java</root>
                  </compileSourceRoots>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Fails if a program built against the recorded API might not link or compile any more. -->
    <profile>
      <id>baseline</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <!-- The stubs are compared here, where protobuf is new enough for those recorded. -->
              <oldVersions>
                <dependency>
                  <groupId>baseline</groupId>
                  <artifactId>client-sdk</artifactId>
                  <version>0</version>
                  <systemPath>${project.basedir}/../.ci/baselines/client-sdk.jar</systemPath>
                </dependency>
                <dependency>
                  <groupId>baseline</groupId>
                  <artifactId>stubs</artifactId>
                  <version>0</version>
                  <systemPath>${project.basedir}/../.ci/baselines/stubs.jar</systemPath>
                </dependency>
              </oldVersions>
              <newVersions>
                <dependency>
                  <groupId>built</groupId>
                  <artifactId>client-sdk</artifactId>
                  <version>0</version>
                  <systemPath>${project.build.directory}/${project.build.finalName}.jar</systemPath>
                </dependency>
                <dependency>
                  <groupId>built</groupId>
                  <artifactId>stubs</artifactId>
                  <version>0</version>
                  <systemPath>${project.basedir}/../proto/target/joinreach-proto-${project.version}.jar</systemPath>
                </dependency>
              </newVersions>
              <parameter>
                <accessModifier>protected</accessModifier>
                <onlyModified>true</onlyModified>
                <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
