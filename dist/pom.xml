<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sluice</groupId>
    <artifactId>sluice</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>sluice-dist</artifactId>
  <packaging>pom</packaging>
  <description>The distribution archive, and tests that use it as an admin would.</description>

  <properties>
    <sluice.archive>${sluice.home}/target/sluice-${project.version}.tar.gz</sluice.archive>
    <test.forks>2</test.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sluice</groupId>
      <artifactId>sluice-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- This only orders the build. -->
    <dependency>
      <groupId>org.sluice</groupId>
      <artifactId>sluice-stock-james</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.4.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>completion</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>java</executable>
              <workingDirectory>${project.build.directory}</workingDirectory>
              <arguments>
                <argument>-classpath</argument>
                <argument>${sluice.lib}/cli/*</argument>
                <argument>picocli.AutoComplete</argument>
                <argument>--force</argument>
                <argument>--completionScript=completion.bash</argument>
                <argument>org.sluice.cli.Main</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>archive</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="top" value="sluice-${project.version}"/>
                <xslt in="${sluice.home}/target/sbom.xml" out="${project.build.directory}/THIRD-PARTY.txt"
                      style="third-party.xsl" force="true"/>
                <delete file="${sluice.archive}"/>
                <tar destfile="${sluice.archive}" compression="gzip" longfile="posix">
                  <tarfileset dir="${sluice.home}" includes="sluice" prefix="${top}" filemode="755"/>
                  <tarfileset dir="${sluice.home}" prefix="${top}"
                              includes="README.md LICENSE NOTICE conf/** policies/** samples/** docs/**"/>
                  <tarfileset dir="${sluice.lib}" excludes="engine/**" includes="**/*.jar" prefix="${top}/lib"/>
                  <tarfileset dir="${sluice.home}/target" includes="sbom.json" prefix="${top}"/>
                  <tarfileset dir="${project.build.directory}" includes="THIRD-PARTY.txt" prefix="${top}"/>
                  <tarfileset dir="${project.build.directory}" includes="completion.bash" prefix="${top}/conf"/>
                </tar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>tests</id>
            <goals>
              <goal>testCompile</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <sluice.archive>${sluice.archive}</sluice.archive>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
