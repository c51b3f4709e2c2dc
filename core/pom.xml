<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.joinreach</groupId>
    <artifactId>joinreach-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>joinreach-core</artifactId>
  <description>The index file, kernels, names and queries</description>

  <properties>
    <module.name>io.joinreach.core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-map</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
            <arg>-Xlint:-incubating</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>precompile-chronicle</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>--sun-misc-unsafe-memory-access=allow</argument>
                <argument>--add-opens=java.base/java.lang=ALL-UNNAMED</argument>
                <argument>--add-opens=java.base/java.lang.reflect=ALL-UNNAMED</argument>
                <argument>--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED</argument>
                <argument>--add-exports=java.base/sun.nio.ch=ALL-UNNAMED</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>io.joinreach.core.name.ChroniclePrecompiler</argument>
                <argument>${project.build.directory}/chronicle</argument>
                <argument>${project.build.outputDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
