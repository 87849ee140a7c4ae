<!-- For a stock James: put this in mailetcontainer.xml, in the transport processor, after RecipientRewriteTable.
     docs/james.md has all the parameters. -->
<mailet match="relay-allowed" class="org.sluice.mailet.Sluice">
  <policies>/etc/sluice/policies</policies>
  <data>/var/lib/sluice</data>
  <localDomains>example.org</localDomains>
  <onMailetException>propagate</onMailetException>
</mailet>
