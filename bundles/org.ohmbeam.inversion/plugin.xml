<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="regularisers" name="Regularisers" schema="schema/regularisers.exsd"/>
  <extension-point id="optimisers" name="Optimisers" schema="schema/optimisers.exsd"/>
  <extension point="org.ohmbeam.core.analyses">
    <analysis class="org.ohmbeam.inversion.internal.layered.LayeredInversion"/>
    <analysis class="org.ohmbeam.inversion.internal.section.SectionInversion"/>
    <analysis class="org.ohmbeam.inversion.internal.volume.VolumeInversion"/>
    <analysis class="org.ohmbeam.inversion.internal.volume.TimeLapseInversion"/>
  </extension>
  <extension point="org.ohmbeam.inversion.regularisers">
    <regulariser class="org.ohmbeam.inversion.internal.optimise.QuadraticRegulariser$Smooth"/>
    <regulariser class="org.ohmbeam.inversion.internal.optimise.QuadraticRegulariser$MinimumNorm"/>
    <regulariser class="org.ohmbeam.inversion.internal.optimise.QuadraticRegulariser$MinimumSupport"/>
    <regulariser class="org.ohmbeam.inversion.internal.optimise.QuadraticRegulariser$VerticalSupport"/>
    <regulariser class="org.ohmbeam.inversion.internal.optimise.QuadraticRegulariser$GradientSupport"/>
  </extension>
  <extension point="org.ohmbeam.inversion.optimisers">
    <optimiser class="org.ohmbeam.inversion.internal.optimise.Lbfgs"/>
    <optimiser class="org.ohmbeam.inversion.internal.optimise.ConjugateGradients"/>
    <optimiser class="org.ohmbeam.inversion.internal.optimise.GaussNewton"/>
  </extension>
</plugin>
