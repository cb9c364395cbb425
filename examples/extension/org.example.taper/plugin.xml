<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.analyses">
    <analysis class="org.example.taper.TaperedAperture"/>
  </extension>
  <extension point="org.ohmbeam.core.formats">
    <format class="org.example.taper.LayerList"/>
  </extension>
  <extension point="org.ohmbeam.inversion.regularisers">
    <regulariser class="org.example.taper.TotalVariation"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.example.taper.ranking" name="Ranking" category="org.ohmbeam.ui.views" class="org.example.taper.RankingView"/>
  </extension>
  <extension id="sweep" point="org.eclipse.core.runtime.applications">
    <application><run class="org.example.taper.ResistivitySweep"/></application>
  </extension>
</plugin>
