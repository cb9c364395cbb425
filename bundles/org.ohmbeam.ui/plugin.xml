<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.ohmbeam.ui.perspective" name="Ohmbeam" icon="icons/study.svg" class="org.ohmbeam.ui.internal.Perspective"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.ohmbeam.ui.studyIsActive">
      <with variable="activeEditorId"><equals value="org.ohmbeam.ui.study"/></with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.ohmbeam.ui.commands" name="Ohmbeam"/>
    <command id="org.ohmbeam.ui.run" name="Run Study" categoryId="org.ohmbeam.ui.commands"
        description="Runs every simulation and analysis of the study"/>
    <command id="org.ohmbeam.ui.export" name="Export Report" categoryId="org.ohmbeam.ui.commands"
        description="Writes the study's tables, figures and report into a folder"/>
    <command id="org.ohmbeam.ui.exportPart" name="Export Model or Data" categoryId="org.ohmbeam.ui.commands"
             description="Writes the earth, a surface or data in another program's format"/>
    <command id="org.ohmbeam.ui.prepare" name="Prepare Data" categoryId="org.ohmbeam.ui.commands"
             description="Adds a step that rotates, resamples or masks data, or floors their errors"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.ohmbeam.ui.run" class="org.ohmbeam.ui.internal.StudyHandler">
      <activeWhen><reference definitionId="org.ohmbeam.ui.studyIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.ohmbeam.ui.export" class="org.ohmbeam.ui.internal.StudyHandler">
      <activeWhen><reference definitionId="org.ohmbeam.ui.studyIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.ohmbeam.ui.exportPart" class="org.ohmbeam.ui.internal.StudyHandler">
      <activeWhen><reference definitionId="org.ohmbeam.ui.studyIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.ohmbeam.ui.prepare" class="org.ohmbeam.ui.internal.StudyHandler">
      <activeWhen><reference definitionId="org.ohmbeam.ui.studyIsActive"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.ohmbeam.ui.menu" label="Study" mnemonic="S">
        <visibleWhen checkEnabled="false"><reference definitionId="org.ohmbeam.ui.studyIsActive"/></visibleWhen>
        <command commandId="org.ohmbeam.ui.run" label="Run" mnemonic="R" icon="icons/run.svg"/>
        <command commandId="org.eclipse.ui.file.import" label="Import File..." mnemonic="I">
          <parameter name="importWizardId" value="org.ohmbeam.ui.views.import"/>
        </command>
        <command commandId="org.ohmbeam.ui.prepare" label="Prepare Data" mnemonic="P"/>
        <command commandId="org.ohmbeam.ui.exportPart" label="Export Model or Data..." mnemonic="M"/>
        <command commandId="org.ohmbeam.ui.export" label="Export Report..." mnemonic="E"/>
        <command commandId="org.eclipse.ui.window.preferences" label="Where to Run..." mnemonic="W">
          <parameter name="preferencePageId" value="org.ohmbeam.ui.execution"/>
        </command>
      </menu>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.ohmbeam.ui.execution" name="Ohmbeam" class="org.ohmbeam.ui.internal.ExecutionPage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="org.ohmbeam.ui.views" name="Ohmbeam"/>
  </extension>
  <extension id="nature" name="Ohmbeam" point="org.eclipse.core.resources.natures">
    <runtime><run class="org.ohmbeam.ui.internal.project.Nature"/></runtime>
    <builder id="org.ohmbeam.ui.validator"/>
  </extension>
  <extension id="validator" name="Study Validator" point="org.eclipse.core.resources.builders">
    <builder hasNature="true"><run class="org.ohmbeam.ui.internal.project.Validator"/></builder>
  </extension>
  <extension id="problem" name="Study Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <persistent value="true"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.ohmbeam.ui.wizards" name="Ohmbeam"/>
    <wizard id="org.ohmbeam.ui.newProject" name="Ohmbeam Project" project="true" category="org.ohmbeam.ui.wizards" icon="icons/study.svg"
        class="org.ohmbeam.ui.internal.wizard.NewProjectWizard"/>
    <wizard id="org.ohmbeam.ui.newStudy" name="Study" category="org.ohmbeam.ui.wizards" icon="icons/study.svg"
        class="org.ohmbeam.ui.internal.wizard.NewStudyWizard"/>
    <wizard id="org.ohmbeam.ui.newExample" name="Example Study" category="org.ohmbeam.ui.wizards" icon="icons/run.svg"
        class="org.ohmbeam.ui.internal.wizard.ExampleWizard"/>
  </extension>
  <extension point="org.eclipse.ui.navigator.navigatorContent">
    <navigatorContent id="org.ohmbeam.ui.studyContent" name="Ohmbeam Studies" priority="normal" icon="icons/study.svg"
        contentProvider="org.ohmbeam.ui.internal.project.StudyContent" labelProvider="org.ohmbeam.ui.internal.project.StudyContent">
      <triggerPoints>
        <or>
          <and><instanceof value="org.eclipse.core.resources.IFile"/><test property="org.eclipse.core.resources.extension" value="ohm"/></and>
          <instanceof value="org.ohmbeam.ui.internal.project.StudyContent$Node"/>
        </or>
      </triggerPoints>
      <possibleChildren><instanceof value="org.ohmbeam.ui.internal.project.StudyContent$Node"/></possibleChildren>
      <actionProvider class="org.ohmbeam.ui.internal.project.OpenNode"/>
      <commonSorter id="org.ohmbeam.ui.studyOrder" class="org.ohmbeam.ui.internal.project.StudyContent$Order"/>
    </navigatorContent>
  </extension>
  <extension point="org.eclipse.ui.navigator.viewer">
    <viewerContentBinding viewerId="org.eclipse.ui.navigator.ProjectExplorer">
      <includes><contentExtension pattern="org.ohmbeam.ui.studyContent"/></includes>
    </viewerContentBinding>
  </extension>
</plugin>
