<?xml version="1.0"?>
<domainlist>
  <autodetect>false</autodetect>
  <autodetectIP>false</autodetectIP>
  <defaultDomain>corp.test</defaultDomain>
</domainlist>
