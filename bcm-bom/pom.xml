<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, so that importing this manages the versions of BCM's libraries and of nothing else. -->
  <groupId>io.bcm</groupId>
  <artifactId>bcm-bom</artifactId>
  <version>1.2.0</version>
  <packaging>pom</packaging>
  <name>BCM bill of materials</name>
  <description>The versions of BCM's libraries</description>

  <properties>
    <spotless.skip>true</spotless.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-manifold</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-lanczos</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-models</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-problems</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-exact</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-integrations</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.bcm</groupId>
        <artifactId>bcm-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <!-- Declared so that "mvn spotless:apply" finds its prefix in the first module. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
