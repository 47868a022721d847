<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.multisplit</groupId>
    <artifactId>multisplit-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>multisplit-core</artifactId>
  <description>Data, the extension points, the engine, scores, splits, rules, ridge and evaluation.</description>

  <properties>
    <module.name>io.multisplit.core</module.name>
    <!-- All other modules wait for this one, so its tests have both of the build's threads to themselves. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <!-- Only Guice uses it. It is declared so that users get our release, and not the old one that Guice asks for. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
