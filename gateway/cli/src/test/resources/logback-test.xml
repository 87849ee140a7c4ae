<!-- GreenMail logs every line of every message otherwise. -->
<configuration>
  <root level="OFF"/>
</configuration>
