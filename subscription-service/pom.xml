<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.perennial</groupId>
    <artifactId>perennial</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>subscription-service</artifactId>
  <description>Customers, subscriptions, orders, payments and webhooks</description>

  <dependencies>
    <dependency>
      <groupId>dev.perennial</groupId>
      <artifactId>platform-data</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.stripe</groupId>
      <artifactId>stripe-java</artifactId>
      <version>31.1.0</version>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-qute</artifactId>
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
