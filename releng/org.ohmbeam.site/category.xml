<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.ohmbeam.engine.feature"><category name="ohmbeam"/></feature>
  <feature id="org.ohmbeam.workbench.feature"><category name="ohmbeam"/></feature>
  <feature id="org.ohmbeam.scene.feature"><category name="ohmbeam"/></feature>
  <feature id="org.ohmbeam.cluster.feature"><category name="ohmbeam"/></feature>
  <feature id="org.ohmbeam.sdk.feature"><category name="ohmbeam"/></feature>
  <bundle id="org.ohmbeam.gef.compat"/>
  <!-- For those who build against the site: SWT has its classes in fragments that only this feature names. -->
  <feature id="org.ohmbeam.platform.feature"/>
  <category-def name="ohmbeam" label="Ohmbeam"/>
</site>
