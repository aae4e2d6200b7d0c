<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bcm</groupId>
    <artifactId>bcm-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>bcm-core</artifactId>
  <name>BCM core</name>
  <description>The solvers and the entry point</description>

  <properties>
    <!-- The tests that run a second time, on plain loops. -->
    <plainTests>SolverTest</plainTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-manifold</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-lanczos</artifactId>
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
              <includes combine.children="append">
                <include>io.bcm:bcm-api</include>
                <include>io.bcm:bcm-manifold</include>
                <include>io.bcm:bcm-lanczos</include>
                <include>org.slf4j:slf4j-api</include>
              </includes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>plain-kernels</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>@{coverageAgent} -Xmx1g -XX:+UseSerialGC</argLine>
              <reportNameSuffix>plain</reportNameSuffix>
              <includes>
                <include>${plainTests}</include>
              </includes>
              <groups>any() | none()</groups>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>long</id>
      <properties>
        <plainTests>*Test</plainTests>
      </properties>
    </profile>
  </profiles>
</project>
