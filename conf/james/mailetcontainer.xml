<?xml version="1.0"?>
<!-- What the bundled relay does with mail. Each ${sluice:...} comes from sluice.toml and the flags of `serve`. -->
<mailetcontainer enableJmx="false">
  <context>
    <postmaster>${sluice:postmaster}</postmaster>
  </context>
  <spooler>
    <!-- A message that waits for OCR keeps its thread, so there are many more threads than workers. -->
    <threads>32</threads>
    <errorRepository>file://failed/</errorRepository>
  </spooler>
  <processors enableJmx="false">
    <processor state="root" enableJmx="false">
      <!-- A next hop that sends mail back here would otherwise keep it circling. -->
      <mailet match="RelayLimit=50" class="ToProcessor">
        <processor>bounces</processor>
      </mailet>
      <!-- `serve` adds the parameters. -->
      <mailet match="All" class="org.sluice.mailet.Sluice">
        <onMailetException>propagate</onMailetException>
      </mailet>
      <mailet match="All" class="RemoteDelivery">
        <gateway>${sluice:relay}</gateway>
        <heloName>${sluice:hostname}</heloName>
        <!-- Tries for five days. -->
        <delayTime>6*10 seconds, 14*1 minute, 21*5 minutes, 472*15 minutes</delayTime>
        <maxRetries>513</maxRetries>
        <maxDnsProblemRetries>513</maxDnsProblemRetries>
        <sendpartial>true</sendpartial>
        <bounceProcessor>bounces</bounceProcessor>
        <onMailetException>propagate</onMailetException>
      </mailet>
    </processor>

    <!-- A bounce carries nothing of the original, not even its subject. -->
    <processor state="bounces" enableJmx="false">
      <mailet match="All" class="RemoveMimeHeader">
        <name>Subject</name>
      </mailet>
      <mailet match="All" class="DSNBounce">
        <prefix>Undelivered mail</prefix>
        <attachment>none</attachment>
        <messageString>The next mail server did not take your message.</messageString>
        <passThrough>false</passThrough>
      </mailet>
    </processor>

    <!-- Mail that James itself failed on is kept in the data folder, under queue/failed. -->
    <processor state="error" enableJmx="false">
      <mailet match="All" class="ToRepository">
        <repositoryPath>file://failed/</repositoryPath>
        <onMailetException>propagate</onMailetException>
      </mailet>
    </processor>
  </processors>
</mailetcontainer>
