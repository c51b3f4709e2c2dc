<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!--
    An application that pins its own gRPC, protobuf and transport. It compiles nothing: it runs the
    SDK's classes and tests as the main build left them. `.ci/clients stacks` sets the properties.
  -->
  <groupId>example</groupId>
  <artifactId>stack</artifactId>
  <version>1</version>

  <properties>
    <root>${project.basedir}/../..</root>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.grpc</groupId>
        <artifactId>grpc-bom</artifactId>
        <version>${grpc}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>com.google.protobuf</groupId>
        <artifactId>protobuf-bom</artifactId>
        <version>${protobuf}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>${transport}</artifactId>
      <version>${grpc}</version>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-services</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <classesDirectory>${root}/client-sdk/target/classes</classesDirectory>
          <testClassesDirectory>${root}/client-sdk/target/test-classes</testClassesDirectory>
          <additionalClasspathElements>
            <element>${root}/proto/target/classes</element>
          </additionalClasspathElements>
          <argLine>-Xmx1g -XX:TieredStopAtLevel=1</argLine>
          <excludedGroups>external</excludedGroups>
          <failIfNoTests>true</failIfNoTests>
          <reportNameSuffix>${transport}-${grpc}-${protobuf}</reportNameSuffix>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
