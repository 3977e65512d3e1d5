<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>alloy2tla</groupId>
    <artifactId>alloy2tla</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>cli</artifactId>

  <dependencies>
    <dependency>
      <groupId>alloy2tla</groupId>
      <artifactId>checker</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
    <!-- Graphviz as JavaScript, which the HTML report carries. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>viz.js-graphviz-java</artifactId>
      <version>2.1.3</version>
    </dependency>
  </dependencies>
</project>
