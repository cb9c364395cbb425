<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.ohmbeam.engine.feature" label="Ohmbeam Engine" version="0.1.0.qualifier" provider-name="Ohmbeam">
  <description>Solvers, analyses, file formats and the command line. It needs no user interface.</description>
  <!-- Third-party bundles are not listed: that would pin exact versions and clash with the host. -->
  <plugin id="org.ohmbeam.core" version="0.0.0"/>
  <plugin id="org.ohmbeam.solver.layered" version="0.0.0"/>
  <plugin id="org.ohmbeam.solver.integral" version="0.0.0"/>
  <plugin id="org.ohmbeam.solver.section" version="0.0.0"/>
  <plugin id="org.ohmbeam.solver.grid" version="0.0.0"/>
  <plugin id="org.ohmbeam.aperture" version="0.0.0"/>
  <plugin id="org.ohmbeam.inversion" version="0.0.0"/>
  <plugin id="org.ohmbeam.monitoring" version="0.0.0"/>
  <plugin id="org.ohmbeam.appraisal" version="0.0.0"/>
  <plugin id="org.ohmbeam.processing" version="0.0.0"/>
  <plugin id="org.ohmbeam.timedomain" version="0.0.0"/>
  <plugin id="org.ohmbeam.interferometry" version="0.0.0"/>
  <plugin id="org.ohmbeam.io" version="0.0.0"/>
  <plugin id="org.ohmbeam.plot" version="0.0.0"/>
  <plugin id="org.ohmbeam.model" version="0.0.0"/>
  <plugin id="org.ohmbeam.model.edit" version="0.0.0"/>
  <plugin id="org.ohmbeam.workflow" version="0.0.0"/>
  <plugin id="org.ohmbeam.cli" version="0.0.0"/>
</feature>
