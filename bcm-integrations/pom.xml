<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bcm</groupId>
    <artifactId>bcm-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>bcm-integrations</artifactId>
  <name>BCM integrations</name>
  <description>Hipparchus optimizers, the Guice module, JGraphT algorithms and an ojAlgo solver</description>

  <dependencies>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-lanczos</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-problems</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-exact</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>4.0.3</version>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <version>7.0.0</version>
    </dependency>
    <dependency>
      <!-- The module descriptor requires it, so it must stay when Guice is excluded. -->
      <groupId>jakarta.inject</groupId>
      <artifactId>jakarta.inject-api</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>55.2.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
      <version>1.5.3</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <configuration>
          <rules>
            <bannedDependencies>
              <!-- Guice and JGraphT bring libraries of their own, so this list names what is banned. -->
              <excludes combine.self="override">
                <exclude>io.bcm:bcm-cli</exclude>
                <exclude>io.bcm:bcm-spark</exclude>
                <exclude>info.picocli</exclude>
                <exclude>ch.qos.logback</exclude>
              </excludes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
