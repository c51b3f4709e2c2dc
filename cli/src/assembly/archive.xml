<?xml version="1.0" encoding="UTF-8"?>
<!-- The distribution for a machine that has JDK 25. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>src/assembly/files.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
