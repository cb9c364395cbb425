<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.analyses">
    <analysis class="org.ohmbeam.inversion.internal.LayeredInversion"/>
    <analysis class="org.ohmbeam.inversion.internal.VolumeInversion"/>
    <analysis class="org.ohmbeam.inversion.internal.TimeLapseInversion"/>
  </extension>
</plugin>
