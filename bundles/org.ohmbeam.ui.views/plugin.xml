<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.ohmbeam.ui.views.responses" name="Responses" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/responses.svg" class="org.ohmbeam.ui.views.internal.ResultView:RESPONSES"/>
    <view id="org.ohmbeam.ui.views.anomaly" name="Anomaly" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/anomaly.svg" class="org.ohmbeam.ui.views.internal.ResultView:ANOMALY"/>
    <view id="org.ohmbeam.ui.views.sections" name="Profiles" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/anomaly.svg" class="org.ohmbeam.ui.views.internal.ResultView:SECTIONS"/>
    <view id="org.ohmbeam.ui.views.weights" name="Weights" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/weights.svg" class="org.ohmbeam.ui.views.internal.ResultView:WEIGHTS,SEARCH"/>
    <view id="org.ohmbeam.ui.views.data" name="Data" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/data.svg" class="org.ohmbeam.ui.views.internal.data.DataView"/>
    <view id="org.ohmbeam.ui.views.map" name="Map" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/map.svg" class="org.ohmbeam.ui.views.internal.place.MapView"/>
    <view id="org.ohmbeam.ui.views.section" name="Section" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/section.svg" class="org.ohmbeam.ui.views.internal.place.SectionView"/>
    <view id="org.ohmbeam.ui.views.verdicts" name="Verdicts" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/verdicts.svg" class="org.ohmbeam.ui.views.internal.VerdictsView"/>
    <view id="org.ohmbeam.ui.views.analysis" name="Analysis" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/analysis.svg" class="org.ohmbeam.ui.views.internal.AnalysisView"/>
  </extension>
  <extension point="org.eclipse.ui.importWizards">
    <category id="org.ohmbeam.ui.imports" name="Ohmbeam"/>
    <wizard id="org.ohmbeam.ui.views.import" name="Import File" category="org.ohmbeam.ui.imports"
            icon="platform:/plugin/org.ohmbeam.ui/icons/import.svg" class="org.ohmbeam.ui.views.internal.ImportWizard"/>
  </extension>
  <extension point="org.eclipse.ui.navigator.navigatorContent">
    <navigatorContent id="org.ohmbeam.ui.views.drops" name="Ohmbeam Imports" priority="high"
        contentProvider="org.ohmbeam.ui.views.internal.FileDrop$NoContent" labelProvider="org.ohmbeam.ui.views.internal.FileDrop$NoContent">
      <triggerPoints><or/></triggerPoints>
      <possibleChildren><instanceof value="org.eclipse.core.resources.IResource"/></possibleChildren>
      <dropAssistant id="org.ohmbeam.ui.views.drop" class="org.ohmbeam.ui.views.internal.FileDrop">
        <possibleDropTargets>
          <and>
            <instanceof value="org.eclipse.core.resources.IResource"/>
            <test property="org.eclipse.core.resources.projectNature" value="org.ohmbeam.ui.nature"/>
          </and>
        </possibleDropTargets>
      </dropAssistant>
    </navigatorContent>
  </extension>
  <extension point="org.eclipse.ui.navigator.viewer">
    <viewerContentBinding viewerId="org.eclipse.ui.navigator.ProjectExplorer">
      <includes><contentExtension pattern="org.ohmbeam.ui.views.drops"/></includes>
    </viewerContentBinding>
  </extension>
</plugin>
