<?xml version="1.0" encoding="UTF-8"?>
<site>
  <bundle id="org.example.taper"><category name="example"/></bundle>
  <category-def name="example" label="Example extension of Ohmbeam"/>
</site>
