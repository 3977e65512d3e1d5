<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>alloy2tla</groupId>
    <artifactId>alloy2tla</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>templates</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>ST4</artifactId>
      <version>4.3.4</version>
    </dependency>
  </dependencies>
</project>
