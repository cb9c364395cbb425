<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="errorSources" name="Sources of error" schema="schema/errorSources.exsd"/>
  <extension point="org.ohmbeam.aperture.errorSources">
    <!-- A verdict names the first errors only, so those that come with the background lead. -->
    <errorSource class="org.ohmbeam.aperture.internal.source.GivenErrors"/>
    <errorSource class="org.ohmbeam.aperture.internal.source.EarthErrors"/>
    <errorSource class="org.ohmbeam.aperture.internal.source.LateralErrors"/>
    <errorSource class="org.ohmbeam.aperture.internal.source.ShotErrors"/>
    <errorSource class="org.ohmbeam.aperture.internal.source.ReceiverErrors"/>
    <errorSource class="org.ohmbeam.aperture.internal.source.CorrelatedNoise"/>
  </extension>
  <extension point="org.ohmbeam.core.analyses">
    <analysis class="org.ohmbeam.aperture.internal.line.LineAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.line.SlidingAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.line.FocusedAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.line.VerticalSource"/>
    <analysis class="org.ohmbeam.aperture.internal.line.TimeAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.areal.ArealAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.areal.EigenAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.areal.MatchedAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.areal.JointAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.areal.OptimalAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.designed.DesignedAperture"/>
    <analysis class="org.ohmbeam.aperture.internal.volume.FieldVolume"/>
    <analysis class="org.ohmbeam.aperture.internal.volume.ScalarDiffusion"/>
    <analysis class="org.ohmbeam.aperture.internal.sweep.Sensitivity"/>
    <analysis class="org.ohmbeam.aperture.internal.sweep.Feasibility"/>
  </extension>
</plugin>
