<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists the libraries in the bill of materials with their licences. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:b="http://cyclonedx.org/schema/bom/1.6">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:template match="/">
    <xsl:text>Sluice comes with these libraries, unchanged, under the licences that their makers declare.&#10;</xsl:text>
    <xsl:text>Notices and licence texts are in each jar's META-INF folder, or at the address given.&#10;</xsl:text>
    <xsl:for-each select="b:bom/b:components/b:component[b:group != 'org.sluice']">
      <xsl:sort select="concat(b:group, ':', b:name)"/>
      <xsl:value-of select="concat('&#10;', b:group, ':', b:name, ' ', b:version, '&#10;')"/>
      <xsl:for-each select="b:licenses/b:license | b:licenses/b:expression">
        <xsl:value-of select="concat('  ', normalize-space(concat(b:id, b:name, self::b:expression, ' ', b:url)))"/>
        <xsl:if test="b:id and not(b:url)">
          <xsl:value-of select="concat(' https://spdx.org/licenses/', b:id, '.html')"/>
        </xsl:if>
        <xsl:text>&#10;</xsl:text>
      </xsl:for-each>
      <xsl:if test="not(b:licenses/*)">
        <xsl:text>  (none declared in its POM)&#10;</xsl:text>
      </xsl:if>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
