<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.multisplit</groupId>
    <artifactId>multisplit-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>multisplit-spark</artifactId>
  <description>Fitting and prediction on Apache Spark.</description>

  <properties>
    <module.name>io.multisplit.spark</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-io</artifactId>
    </dependency>
  </dependencies>
</project>
