<?xml version="1.0"?>
<smtpservers>
  <smtpserver enabled="true">
    <jmxName>smtp</jmxName>
    <bind>127.0.0.1:@SMTP@</bind>
    <helloName autodetect="false">localhost</helloName>
    <auth><announce>always</announce><requireSSL>false</requireSSL></auth>
    <!-- No client is trusted without a login. -->
    <authorizedAddresses>192.0.2.0/24</authorizedAddresses>
    <handlerchain enableJmx="false"/>
  </smtpserver>
</smtpservers>
