<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.ohmbeam.workbench.feature" label="Ohmbeam Workbench" version="0.1.0.qualifier" provider-name="Ohmbeam">
  <description>The Ohmbeam perspective: the study editor and the linked views.</description>
  <requires><import feature="org.ohmbeam.engine.feature" version="0.1.0" match="equivalent"/></requires>
  <plugin id="org.ohmbeam.ui" version="0.0.0"/>
  <plugin id="org.ohmbeam.ui.editor" version="0.0.0"/>
  <plugin id="org.ohmbeam.ui.views" version="0.0.0"/>
</feature>
