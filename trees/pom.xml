<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.multisplit</groupId>
    <artifactId>multisplit-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>multisplit-trees</artifactId>
  <description>Boosted and randomised trees, for numbers and for labels.</description>

  <properties>
    <module.name>io.multisplit.trees</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
