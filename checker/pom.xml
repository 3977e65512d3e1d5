<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>alloy2tla</groupId>
    <artifactId>alloy2tla</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>checker</artifactId>

  <dependencies>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>translator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>tlc-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>analyzer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>${gson.version}</version>
    </dependency>
  </dependencies>
</project>
