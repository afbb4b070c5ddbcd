<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.troika</groupId>
    <artifactId>troika-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>troika-cli</artifactId>
  <description>The troika command</description>

  <dependencies>
    <dependency>
      <groupId>dev.troika</groupId>
      <artifactId>troika-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.troika</groupId>
      <artifactId>troika-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
