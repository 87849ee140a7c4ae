<?xml version="1.0"?>
<!-- The bundled relay's SMTP server. Each ${sluice:...} comes from sluice.toml and the flags of `serve`. -->
<smtpservers>
  <smtpserver enabled="true">
    <jmxName>smtpserver</jmxName>
    <bind>${sluice:listen}</bind>
    <helloName autodetect="false">${sluice:hostname}</helloName>
    <smtpGreeting>${sluice:hostname} ESMTP Sluice</smtpGreeting>
    <connectionBacklog>200</connectionBacklog>
    <!-- Each of these threads waits while a message is synced to disk. -->
    <ioWorkerCount>16</ioWorkerCount>
    <connectiontimeout>300</connectiontimeout>
    <!-- `serve` turns STARTTLS on where the settings have a certificate. -->
    <tls socketTLS="false" startTLS="false"/>
    <auth>
      <announce>never</announce>
    </auth>
    <authorizedAddresses>${sluice:trustedNetworks}</authorizedAddresses>
    <verifyIdentity>false</verifyIdentity>
    <!-- In kilobytes. Larger mail is refused at once, so its sender knows. -->
    <maxmessagesize>${sluice:maxKilobytes}</maxmessagesize>
    <handlerchain enableJmx="false">
      <handler class="org.sluice.relay.TrustedNetworksOnly"/>
    </handlerchain>
  </smtpserver>
</smtpservers>
