<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.ohmbeam.ui.views.responses" name="Responses" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/responses.svg" class="org.ohmbeam.ui.views.internal.ResultView"/>
    <view id="org.ohmbeam.ui.views.anomaly" name="Anomaly" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/anomaly.svg" class="org.ohmbeam.ui.views.internal.ResultView"/>
    <view id="org.ohmbeam.ui.views.sections" name="Pseudo-section" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/anomaly.svg" class="org.ohmbeam.ui.views.internal.ResultView"/>
    <view id="org.ohmbeam.ui.views.weights" name="Weights" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/weights.svg" class="org.ohmbeam.ui.views.internal.ResultView"/>
    <view id="org.ohmbeam.ui.views.data" name="Data" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/data.svg" class="org.ohmbeam.ui.views.internal.DataView"/>
    <view id="org.ohmbeam.ui.views.analysis" name="Analysis" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/analysis.svg" class="org.ohmbeam.ui.views.internal.AnalysisView"/>
  </extension>
</plugin>
