<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.preparationSteps">
    <step class="org.ohmbeam.processing.internal.Harmonics"/>
    <step class="org.ohmbeam.processing.internal.Rotation"/>
    <step class="org.ohmbeam.processing.internal.Resampling"/>
    <step class="org.ohmbeam.processing.internal.ErrorFloors"/>
    <step class="org.ohmbeam.processing.internal.RangeMasks"/>
  </extension>
</plugin>
