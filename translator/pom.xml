<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>alloy2tla</groupId>
    <artifactId>alloy2tla</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>translator</artifactId>

  <dependencies>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>grammar</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>templates</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>sat</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.alloytools</groupId>
      <artifactId>org.alloytools.alloy.core</artifactId>
      <version>${alloy.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
