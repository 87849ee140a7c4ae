<?xml version="1.0"?>
<usersrepository name="LocalUsers">
  <enableVirtualHosting>true</enableVirtualHosting>
</usersrepository>
