<?xml version="1.0" encoding="UTF-8"?>
<!-- It has no parent, so that importing it manages the versions of our modules and of nothing else. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.multisplit</groupId>
  <artifactId>multisplit-bom</artifactId>
  <version>1.2.0</version>
  <packaging>pom</packaging>
  <description>The versions of all multisplit libraries.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-trees</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-quantile-regression</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-backend-tribuo</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-backend-dl4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-backend-common</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-backend-xgboost</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-backend-onnx</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.multisplit</groupId>
        <artifactId>multisplit-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
