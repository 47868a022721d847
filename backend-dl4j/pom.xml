<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.multisplit</groupId>
    <artifactId>multisplit-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>multisplit-backend-dl4j</artifactId>
  <description>Neural network learners from Deeplearning4j.</description>

  <properties>
    <module.name>io.multisplit.dl4j</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-core</artifactId>
    </dependency>
  </dependencies>
</project>
