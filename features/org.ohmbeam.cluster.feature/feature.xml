<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.ohmbeam.cluster.feature" label="Ohmbeam Cluster" version="0.1.0.qualifier" provider-name="Ohmbeam">
  <description>Runs solver tasks as Slurm job arrays.</description>
  <requires><import feature="org.ohmbeam.engine.feature" version="0.1.0" match="equivalent"/></requires>
  <plugin id="org.ohmbeam.slurm" version="0.0.0"/>
</feature>
