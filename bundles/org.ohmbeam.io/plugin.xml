<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.formats">
    <format class="org.ohmbeam.io.internal.DataTableFormat"/>
    <format class="org.ohmbeam.io.internal.ModelTableFormat"/>
    <format class="org.ohmbeam.io.internal.Mare2demFormat"/>
    <format class="org.ohmbeam.io.internal.UbcMeshFormat"/>
    <format class="org.ohmbeam.io.internal.PointTableFormat"/>
  </extension>
</plugin>
