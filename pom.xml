<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.sluice</groupId>
  <artifactId>sluice</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <description>An email data-loss-prevention filter for Apache James</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>engine/core</module>
  </modules>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>

    <sluice.home>${maven.multiModuleProjectDirectory}</sluice.home>
    <sluice.target>target</sluice.target>
    <!-- One folder for each class path. A module fills its own by setting sluice.classpath. -->
    <sluice.lib>${sluice.home}/${sluice.target}/lib</sluice.lib>

    <!-- The mailet is written for james.api; the bundled relay and the end-to-end tests run james.server. -->
    <james.api.version>3.9.0</james.api.version>
    <james.server.version>3.8.1</james.server.version>
    <slf4j.version>2.0.20</slf4j.version>

    <!-- mvn validate -Dformat=-r rewrites the sources instead of checking them. -->
    <format>--dry-run --set-exit-if-changed</format>
    <!-- javac stops at its first warning; -Dwerror=-g lists them all. -->
    <werror>-Werror</werror>
    <javac.api>jdk.compiler/com.sun.tools.javac</javac.api>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>6.1.3</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>com.fasterxml.jackson</groupId>
        <artifactId>jackson-bom</artifactId>
        <version>2.22.3</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-bom</artifactId>
        <version>${slf4j.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.eclipse.angus</groupId>
        <artifactId>angus-mail</artifactId>
        <version>2.0.5</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${project.basedir}/${sluice.target}</directory>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <archive>
              <manifest>
                <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
              </manifest>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>--enable-native-access=ALL-UNNAMED -XX:TieredStopAtLevel=1</argLine>
            <systemPropertyVariables>
              <sluice.home>${sluice.home}</sluice.home>
              <sluice.lib>${sluice.lib}</sluice.lib>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>--enable-native-access=ALL-UNNAMED -XX:TieredStopAtLevel=1</argLine>
            <systemPropertyVariables>
              <sluice.home>${sluice.home}</sluice.home>
              <sluice.lib>${sluice.lib}</sluice.lib>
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
        <!-- A module that lists these two gets itself and its run-time jars copied to its folder in sluice.lib. -->
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
          <executions>
            <execution>
              <id>empty-classpath</id>
              <phase>prepare-package</phase>
              <goals>
                <goal>clean</goal>
              </goals>
              <configuration>
                <excludeDefaultDirectories>true</excludeDefaultDirectories>
                <filesets>
                  <fileset>
                    <directory>${sluice.lib}/${sluice.classpath}</directory>
                  </fileset>
                </filesets>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
          <executions>
            <execution>
              <id>fill-classpath</id>
              <phase>package</phase>
              <goals>
                <goal>copy-dependencies</goal>
                <goal>copy</goal>
              </goals>
              <configuration>
                <outputDirectory>${sluice.lib}/${sluice.classpath}</outputDirectory>
                <includeScope>runtime</includeScope>
                <silent>true</silent>
                <artifactItems>
                  <artifactItem>
                    <groupId>${project.groupId}</groupId>
                    <artifactId>${project.artifactId}</artifactId>
                    <version>${project.version}</version>
                  </artifactItem>
                </artifactItems>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <goals>
              <goal>select-jdk-toolchain</goal>
            </goals>
            <configuration>
              <version>[21,)</version>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- What ./sluice builds: no tests or checks, and folders of its own so that it can run beside mvn verify. -->
    <profile>
      <id>launcher</id>
      <activation>
        <property>
          <name>launcher</name>
        </property>
      </activation>
      <properties>
        <sluice.target>target/launcher</sluice.target>
        <maven.test.skip>true</maven.test.skip>
      </properties>
    </profile>

    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <fork>true</fork>
                  <showWarnings>true</showWarnings>
                  <compilerArgs>
                    <!-- The three left out are about other people's jars. -->
                    <arg>-Xlint:all,-processing,-classfile,-path</arg>
                    <arg>${werror}</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>-XDaddTypeAnnotationsToSymbol=true</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.sluice -XepOpt:NullAway:JSpecifyMode=true</arg>
                    <arg>-J-XX:TieredStopAtLevel=1</arg>
                    <arg>-J-XX:+UseSerialGC</arg>
                    <arg>-J--add-exports=${javac.api}.api=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=${javac.api}.file=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=${javac.api}.main=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=${javac.api}.model=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=${javac.api}.parser=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=${javac.api}.processing=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=${javac.api}.tree=ALL-UNNAMED</arg>
                    <arg>-J--add-exports=${javac.api}.util=ALL-UNNAMED</arg>
                    <arg>-J--add-opens=${javac.api}.code=ALL-UNNAMED</arg>
                    <arg>-J--add-opens=${javac.api}.comp=ALL-UNNAMED</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>2.53.0</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>0.14.4</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>

          <!-- The formatter parses with javac, so it runs on the toolchain's JDK rather than inside Maven's. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>list-sources</id>
                <inherited>false</inherited>
                <phase>validate</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <pathconvert property="sources" pathsep="${line.separator}">
                      <fileset dir="${project.basedir}" includes="**/src/*/java/**/*.java"/>
                      <map from="${project.basedir}${file.separator}" to=""/>
                    </pathconvert>
                    <echo file="${project.build.directory}/sources.txt" message="${sources}"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <inherited>false</inherited>
            <executions>
              <execution>
                <id>format</id>
                <phase>validate</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>java</executable>
                  <includePluginDependencies>true</includePluginDependencies>
                  <commandlineArgs>
                    -XX:TieredStopAtLevel=1
                    --add-exports=${javac.api}.api=ALL-UNNAMED --add-exports=${javac.api}.code=ALL-UNNAMED
                    --add-exports=${javac.api}.file=ALL-UNNAMED --add-exports=${javac.api}.main=ALL-UNNAMED
                    --add-exports=${javac.api}.parser=ALL-UNNAMED --add-exports=${javac.api}.tree=ALL-UNNAMED
                    --add-exports=${javac.api}.util=ALL-UNNAMED
                    -classpath %classpath com.palantir.javaformat.java.Main --palantir ${format} @target/sources.txt
                  </commandlineArgs>
                </configuration>
              </execution>
            </executions>
            <dependencies>
              <dependency>
                <groupId>com.palantir.javaformat</groupId>
                <artifactId>palantir-java-format</artifactId>
                <version>2.103.0</version>
              </dependency>
            </dependencies>
          </plugin>

          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <inherited>false</inherited>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>check</goal>
                </goals>
                <configuration>
                  <configLocation>.mvn/checkstyle.xml</configLocation>
                  <sourceDirectories>${project.basedir}</sourceDirectories>
                  <includes>**/src/*/java/**/*.java</includes>
                  <consoleOutput>true</consoleOutput>
                </configuration>
              </execution>
            </executions>
            <dependencies>
              <dependency>
                <groupId>com.puppycrawl.tools</groupId>
                <artifactId>checkstyle</artifactId>
                <version>12.3.1</version>
              </dependency>
            </dependencies>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
