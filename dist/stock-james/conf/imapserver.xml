<?xml version="1.0"?>
<imapservers>
  <imapserver enabled="true">
    <jmxName>imap</jmxName>
    <bind>127.0.0.1:@IMAP@</bind>
    <helloName autodetect="false">localhost</helloName>
    <plainAuthDisallowed>false</plainAuthDisallowed>
  </imapserver>
</imapservers>
