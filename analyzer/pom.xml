<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>alloy2tla</groupId>
    <artifactId>alloy2tla</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>analyzer</artifactId>

  <dependencies>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>translator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.alloytools</groupId>
      <artifactId>org.alloytools.alloy.core</artifactId>
      <version>${alloy.version}</version>
    </dependency>
    <dependency>
      <groupId>org.alloytools</groupId>
      <artifactId>org.alloytools.pardinus.core</artifactId>
      <version>${alloy.version}</version>
    </dependency>
    <!-- Without a binding, the Analyzer's logger warns on standard error. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
