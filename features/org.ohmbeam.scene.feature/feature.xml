<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.ohmbeam.scene.feature" label="Ohmbeam 3D View" version="0.1.0.qualifier" provider-name="Ohmbeam">
  <description>The earth, the survey and fields in three dimensions.</description>
  <requires><import feature="org.ohmbeam.workbench.feature" version="0.1.0" match="equivalent"/></requires>
  <plugin id="org.ohmbeam.ui.scene" version="0.0.0"/>
</feature>
