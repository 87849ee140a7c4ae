<?xml version="1.0"?>
<!-- Laid out as James's sample is, but all outside mail goes to a next hop on loopback. -->
<mailetcontainer enableJmx="false">
  <context><postmaster>postmaster@corp.test</postmaster></context>
  <spooler><threads>4</threads><errorRepository>memory://error/</errorRepository></spooler>
  <processors enableJmx="false">
    <processor state="root" enableJmx="false">
      <mailet match="All" class="ToProcessor"><processor>transport</processor></mailet>
    </processor>
    <processor state="error" enableJmx="false">
      <mailet match="All" class="ToRepository"><repositoryPath>memory://error/</repositoryPath></mailet>
    </processor>
    <processor state="transport" enableJmx="false">
      <matcher name="relay-allowed" match="org.apache.james.mailetcontainer.impl.matchers.Or">
        <matcher match="SMTPAuthSuccessful"/>
        <matcher match="SMTPIsAuthNetwork"/>
        <matcher match="SentByMailet"/>
      </matcher>
      <mailet match="All" class="RemoveMimeHeader"><name>bcc</name></mailet>
      <mailet match="All" class="RecipientRewriteTable"/>
      @SNIPPET@
      <mailet match="RecipientIsLocal" class="LocalDelivery"/>
      <mailet match="relay-allowed" class="RemoteDelivery"><gateway>127.0.0.1:@NEXT_HOP@</gateway></mailet>
    </processor>
  </processors>
</mailetcontainer>
