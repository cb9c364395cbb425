<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.ohmbeam.sdk.feature" label="Ohmbeam SDK" version="0.1.0.qualifier" provider-name="Ohmbeam">
  <description>The sources, with their Javadoc, and the schemas of the extension points.</description>
  <requires><import feature="org.ohmbeam.workbench.feature" version="0.1.0" match="equivalent"/></requires>
  <plugin id="org.ohmbeam.core.source" version="0.0.0"/>
  <plugin id="org.ohmbeam.aperture.source" version="0.0.0"/>
  <plugin id="org.ohmbeam.workflow.source" version="0.0.0"/>
  <plugin id="org.ohmbeam.ui.source" version="0.0.0"/>
</feature>
