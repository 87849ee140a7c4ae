<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sluice</groupId>
    <artifactId>sluice</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>sluice-bench</artifactId>
  <description>Benchmarks, and the libraries that Sluice is measured against. Built only with -Pbench.</description>

  <properties>
    <sluice.classpath>bench</sluice.classpath>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sluice</groupId>
      <artifactId>sluice-filter</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <!-- Only notices need it, and it cannot share a class path with James's mail library. -->
        <exclusion>
          <groupId>org.eclipse.angus</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.sluice</groupId>
      <artifactId>sluice-documents</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.bouncycastle</groupId>
          <artifactId>bcjmail-jdk18on</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.sluice</groupId>
      <artifactId>sluice-relay</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.gliwka.hyperscan</groupId>
      <artifactId>hyperscan</artifactId>
      <version>5.4.0-2.0.0</version>
    </dependency>
    <!-- James would bring versions that are too old for Tika. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.22.0</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.22.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>run</id>
      <activation>
        <property>
          <name>bench.folder</name>
        </property>
      </activation>
      <properties>
        <bench.arguments/>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>java</executable>
                  <workingDirectory>${bench.folder}</workingDirectory>
                  <commandlineArgs>
                    "-Dsluice.home=${sluice.home}" "-Dsluice.lib=${sluice.lib}" -cp "${sluice.lib}/bench/*"
                    org.sluice.bench.Benchmarks ${bench.arguments}
                  </commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
