<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.ohmbeam.feature"><category name="ohmbeam"/></feature>
  <!-- What a plain Eclipse Platform lacks. p2 prefers newer versions where it finds them. -->
  <bundle id="com.google.gson"/>
  <bundle id="de.siegmar.fastcsv"/>
  <bundle id="org.hipparchus.core"/>
  <bundle id="org.locationtech.jts.jts-core"/>
  <bundle id="org.ohmbeam.wrapped.JLargeArrays"/>
  <bundle id="org.ohmbeam.wrapped.JTransforms"/>
  <bundle id="org.ohmbeam.wrapped.jfreechart"/>
  <bundle id="picocli"/>
  <category-def name="ohmbeam" label="Ohmbeam"/>
  <bundle id="org.eclipse.gef"/>
  <bundle id="org.eclipse.draw2d"/>
  <bundle id="org.ohmbeam.gef.compat"/>
  <bundle id="org.ohmbeam.wrapped.ejml-core"/>
  <bundle id="org.ohmbeam.wrapped.ejml-ddense"/>
  <bundle id="org.ohmbeam.wrapped.ejml-zdense"/>
  <bundle id="org.apache.batik.svggen"/>
  <bundle id="org.apache.batik.awt.util"/>
  <bundle id="org.apache.batik.util"/>
  <bundle id="org.apache.batik.constants"/>
  <bundle id="org.apache.batik.i18n"/>
</site>
