<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.perennial</groupId>
    <artifactId>perennial</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>cycle-service</artifactId>
  <description>Cycles, usage, the cutoff and rating</description>

  <dependencies>
    <dependency>
      <groupId>dev.perennial</groupId>
      <artifactId>platform-data</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.4.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
