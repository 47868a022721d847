<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.multisplit</groupId>
    <artifactId>multisplit-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>multisplit-acceptance</artifactId>
  <description>Tests of the packaged product and of the manual, as a user meets them.</description>

  <properties>
    <module.name>io.multisplit.acceptance</module.name>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-examples</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.multisplit.examples</groupId>
      <artifactId>example-plugin</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- These three are here to be built first, since the architecture test reads their classes. -->
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-backend-onnx</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-spark</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <version>${project.version}</version>
            <repository>${settings.localRepository}</repository>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
