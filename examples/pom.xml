<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.multisplit</groupId>
    <artifactId>multisplit-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>multisplit-examples</artifactId>
  <description>Programs to read and run.</description>

  <properties>
    <module.name>io.multisplit.examples</module.name>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-io</artifactId>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-quantile-regression</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-backend-tribuo</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.multisplit</groupId>
      <artifactId>multisplit-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- The plug-in has a pom of its own, without our checks, so its source is checked and tested here. -->
  <build>
    <testResources>
      <testResource>
        <directory>plugin/src/main/resources</directory>
      </testResource>
    </testResources>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <configuration>
            <java>
              <includes>
                <include>src/**/*.java</include>
                <include>plugin/src/**/*.java</include>
              </includes>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java</root>
                <root>${project.basedir}/plugin/src/main/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
