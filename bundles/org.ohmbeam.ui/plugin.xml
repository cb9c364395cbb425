<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.ohmbeam.ui.study" name="Study Editor" extensions="ohm" default="true" icon="icons/study.svg"
        class="org.ohmbeam.ui.internal.StudyEditor" contributorClass="org.ohmbeam.ui.internal.StudyActions"/>
  </extension>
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
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.ohmbeam.ui.run" class="org.ohmbeam.ui.internal.RunHandler">
      <activeWhen><reference definitionId="org.ohmbeam.ui.studyIsActive"/></activeWhen>
    </handler>
    <handler commandId="org.ohmbeam.ui.export" class="org.ohmbeam.ui.internal.ExportHandler">
      <activeWhen><reference definitionId="org.ohmbeam.ui.studyIsActive"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.ohmbeam.ui.menu" label="Study" mnemonic="S">
        <visibleWhen checkEnabled="false"><reference definitionId="org.ohmbeam.ui.studyIsActive"/></visibleWhen>
        <command commandId="org.ohmbeam.ui.run" label="Run" mnemonic="R" icon="icons/run.svg"/>
        <command commandId="org.ohmbeam.ui.export" label="Export Report..." mnemonic="E"/>
      </menu>
    </menuContribution>
  </extension>
</plugin>
