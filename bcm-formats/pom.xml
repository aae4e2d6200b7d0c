<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bcm</groupId>
    <artifactId>bcm-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>bcm-formats</artifactId>
  <name>BCM further formats</name>
  <description>Readers that need a library: archives, NumPy, MATLAB, Excel and JSON</description>

  <properties>
    <!-- It exports nothing. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bcm</groupId>
      <artifactId>bcm-problems</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.12</version>
    </dependency>
    <dependency>
      <groupId>io.airlift</groupId>
      <artifactId>aircompressor</artifactId>
      <version>2.0.2</version>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <version>0.5.15</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.19.0</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.23.0</version>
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
                <include>io.bcm</include>
                <include>org.slf4j:slf4j-api</include>
                <include>org.apache.commons</include>
                <include>commons-io</include>
                <include>commons-codec</include>
                <include>org.tukaani:xz</include>
                <include>io.airlift:aircompressor</include>
                <include>us.hebi.matlab.mat:mfl-core</include>
                <include>org.dhatim:fastexcel-reader</include>
                <include>com.fasterxml:aalto-xml</include>
                <include>org.codehaus.woodstox:stax2-api</include>
                <include>com.fasterxml.jackson.core:jackson-core</include>
              </includes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
