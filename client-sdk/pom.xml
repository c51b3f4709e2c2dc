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
                <id>sdk</id>
                <phase>verify</phase>
                <goals>
                  <goal>cmp</goal>
                </goals>
                <configuration>
                  <oldVersion>
                    <file>
                      <path>${project.basedir}/../.ci/baselines/client-sdk.jar</path>
                    </file>
                  </oldVersion>
                </configuration>
              </execution>
              <!-- The stubs are compared here, where protobuf is new enough for those recorded. -->
              <execution>
                <id>stubs</id>
                <phase>verify</phase>
                <goals>
                  <goal>cmp</goal>
                </goals>
                <configuration>
                  <oldVersion>
                    <file>
                      <path>${project.basedir}/../.ci/baselines/stubs.jar</path>
                    </file>
                  </oldVersion>
                  <newVersion>
                    <file>
                      <path>${project.basedir}/../proto/target/joinreach-proto-${project.version}.jar</path>
                    </file>
                  </newVersion>
                  <parameter>
                    <!-- In 1.0.0 it extends GeneratedFile, which has nothing public and is not in 3.25. -->
                    <excludes>
                      <exclude>io.joinreach.v1.JoinReachProto</exclude>
                    </excludes>
                    <!-- A new field adds to an OrBuilder interface, which only generated code implements. -->
                    <overrideCompatibilityChangeParameters>
                      <overrideCompatibilityChangeParameter>
                        <compatibilityChange>METHOD_ADDED_TO_INTERFACE</compatibilityChange>
                        <binaryCompatible>true</binaryCompatible>
                        <sourceCompatible>true</sourceCompatible>
                      </overrideCompatibilityChangeParameter>
                      <overrideCompatibilityChangeParameter>
                        <compatibilityChange>METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE</compatibilityChange>
                        <binaryCompatible>true</binaryCompatible>
                        <sourceCompatible>true</sourceCompatible>
                      </overrideCompatibilityChangeParameter>
                    </overrideCompatibilityChangeParameters>
                  </parameter>
                </configuration>
              </execution>
            </executions>
            <configuration>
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
