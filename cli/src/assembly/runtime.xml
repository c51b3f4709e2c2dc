<?xml version="1.0" encoding="UTF-8"?>
<!-- The distribution with a Java runtime of its own, for the platform that builds it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>runtime</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/runtime</directory>
      <outputDirectory>runtime</outputDirectory>
    </fileSet>
  </fileSets>
  <componentDescriptors>
    <componentDescriptor>src/assembly/files.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
