<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.ohmbeam.ui.perspective" name="Build" icon="icons/study.svg" class="org.ohmbeam.ui.internal.Perspective:BUILD"/>
    <perspective id="org.ohmbeam.ui.perspective.check" name="Check Data" icon="icons/data.svg" class="org.ohmbeam.ui.internal.Perspective:CHECK_DATA"/>
    <perspective id="org.ohmbeam.ui.perspective.interpret" name="Interpret" icon="icons/map.svg" class="org.ohmbeam.ui.internal.Perspective:INTERPRET"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.ohmbeam.ui.welcome" name="Welcome" icon="icons/study.svg" class="org.ohmbeam.ui.internal.help.WelcomePage"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.ohmbeam.ui.studyIsActive">
      <with variable="activeEditorId"><equals value="org.ohmbeam.ui.study"/></with>
    </definition>
    <definition id="org.ohmbeam.ui.isInUse">
      <or>
        <with variable="activeWorkbenchWindow.activePerspective">
          <or><equals value="org.ohmbeam.ui.perspective"/><equals value="org.ohmbeam.ui.perspective.check"/><equals value="org.ohmbeam.ui.perspective.interpret"/></or>
        </with>
        <reference definitionId="org.ohmbeam.ui.studyIsActive"/>
      </or>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.ohmbeam.ui.commands" name="Ohmbeam"/>
    <command id="org.ohmbeam.ui.run" name="Run Study" categoryId="org.ohmbeam.ui.commands" description="Runs every simulation and analysis of the study"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:RUN"/>
    <command id="org.ohmbeam.ui.cancel" name="Cancel Run" categoryId="org.ohmbeam.ui.commands" description="Stops the run; an inversion resumes from its last iteration"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:CANCEL"/>
    <command id="org.ohmbeam.ui.export" name="Export Report..." categoryId="org.ohmbeam.ui.commands" description="Writes the study's tables, figures and report into a folder"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:EXPORT"/>
    <command id="org.ohmbeam.ui.exportPart" name="Export Model or Data..." categoryId="org.ohmbeam.ui.commands" description="Writes the earth, a surface or data in another program's format"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:EXPORT_PART"/>
    <command id="org.ohmbeam.ui.prepare" name="Prepare Data" categoryId="org.ohmbeam.ui.commands" description="Adds a step that rotates, resamples or masks data, or floors their errors"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:PREPARE"/>
    <command id="org.ohmbeam.ui.rename" name="Rename..." categoryId="org.ohmbeam.ui.commands" description="Renames the selected object, and all that refers to it"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:RENAME"/>
    <command id="org.ohmbeam.ui.duplicate" name="Duplicate" categoryId="org.ohmbeam.ui.commands" description="Adds a copy of each selected object"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:DUPLICATE"/>
    <command id="org.ohmbeam.ui.move" name="Move By..." categoryId="org.ohmbeam.ui.commands" description="Moves the selected objects by a typed step"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:MOVE"/>
    <command id="org.ohmbeam.ui.layersFromLog" name="Layers from Log..." categoryId="org.ohmbeam.ui.commands" description="Blocks a well log into layers"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:LAYERS_FROM_LOG"/>
    <command id="org.ohmbeam.ui.georeference" name="Georeference..." categoryId="org.ohmbeam.ui.commands" description="Says where the study lies on the map"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:GEOREFERENCE"/>
    <command id="org.ohmbeam.ui.compare" name="Compare..." categoryId="org.ohmbeam.ui.commands" description="Repeats the analysis over other scenarios or surveys, or by other methods"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:COMPARE"/>
    <command id="org.ohmbeam.ui.switchMasks" name="Switch Mask On or Off" categoryId="org.ohmbeam.ui.commands" description="Switches the selected masks"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:SWITCH_MASKS"/>
    <command id="org.ohmbeam.ui.previousReceiver" name="Previous Receiver" categoryId="org.ohmbeam.ui.commands" description="Selects the previous receiver in every view"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:PREVIOUS_RECEIVER"/>
    <command id="org.ohmbeam.ui.nextReceiver" name="Next Receiver" categoryId="org.ohmbeam.ui.commands" description="Selects the next receiver in every view"
        defaultHandler="org.ohmbeam.ui.internal.command.StudyHandler:NEXT_RECEIVER"/>
    <command id="org.ohmbeam.ui.open" name="Open Study..." categoryId="org.ohmbeam.ui.commands" description="Opens a study from anywhere on this computer"
        defaultHandler="org.ohmbeam.ui.internal.command.OpenHandler"/>
    <command id="org.ohmbeam.ui.manual" name="Ohmbeam Manual" categoryId="org.ohmbeam.ui.commands" description="Shows the manual"
        defaultHandler="org.ohmbeam.ui.internal.help.ManualWindow$Opener"/>
    <command id="org.ohmbeam.ui.showWelcome" name="Welcome to Ohmbeam" categoryId="org.ohmbeam.ui.commands" description="Shows the welcome page"
        defaultHandler="org.ohmbeam.ui.internal.help.WelcomePage$Opener"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.ohmbeam.ui.run" icon="icons/run.svg"/>
    <image commandId="org.ohmbeam.ui.cancel" icon="icons/cancel.svg"/>
    <image commandId="org.ohmbeam.ui.export" icon="icons/export.svg"/>
    <image commandId="org.ohmbeam.ui.prepare" icon="icons/objects/Preparation.svg"/>
    <image commandId="org.ohmbeam.ui.layersFromLog" icon="icons/objects/Backdrop.svg"/>
    <image commandId="org.ohmbeam.ui.georeference" icon="icons/objects/MapFrame.svg"/>
    <image commandId="org.ohmbeam.ui.compare" icon="icons/verdicts.svg"/>
    <image commandId="org.ohmbeam.ui.switchMasks" icon="icons/objects/Mask.svg"/>
    <image commandId="org.ohmbeam.ui.previousReceiver" icon="icons/previous.svg"/>
    <image commandId="org.ohmbeam.ui.nextReceiver" icon="icons/next.svg"/>
    <image commandId="org.ohmbeam.ui.open" icon="icons/open.svg"/>
    <image commandId="org.ohmbeam.ui.manual" icon="icons/help.svg"/>
    <image commandId="org.ohmbeam.ui.showWelcome" icon="icons/study.svg"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.ohmbeam.ui.keys" name="In Ohmbeam" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="F5" commandId="org.ohmbeam.ui.run" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M2+F5" commandId="org.ohmbeam.ui.cancel" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+E" commandId="org.ohmbeam.ui.export" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F2" commandId="org.ohmbeam.ui.rename" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+D" commandId="org.ohmbeam.ui.duplicate" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+M" commandId="org.ohmbeam.ui.move" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+K" commandId="org.ohmbeam.ui.compare" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F7" commandId="org.ohmbeam.ui.previousReceiver" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F8" commandId="org.ohmbeam.ui.nextReceiver" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+O" commandId="org.ohmbeam.ui.open" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F1" commandId="org.ohmbeam.ui.manual" contextId="org.ohmbeam.ui.keys" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.ohmbeam.ui.insert" label="Insert" mnemonic="I">
        <visibleWhen checkEnabled="false"><reference definitionId="org.ohmbeam.ui.isInUse"/></visibleWhen>
        <command commandId="org.eclipse.ui.file.import" label="Import File..." mnemonic="I" icon="icons/import.svg" tooltip="Import data, a horizon, a well log or seismic">
          <parameter name="importWizardId" value="org.ohmbeam.ui.views.import"/>
        </command>
        <command commandId="org.ohmbeam.ui.layersFromLog" mnemonic="L"/>
        <separator name="objects" visible="true"/>
        <dynamic id="org.ohmbeam.ui.insertions" class="org.ohmbeam.ui.internal.command.StudyMenus$Insert"/>
      </menu>
      <menu id="org.ohmbeam.ui.menu" label="Study" mnemonic="S">
        <visibleWhen checkEnabled="false"><reference definitionId="org.ohmbeam.ui.isInUse"/></visibleWhen>
        <command commandId="org.ohmbeam.ui.run" mnemonic="R"/>
        <command commandId="org.ohmbeam.ui.cancel" mnemonic="C"/>
        <command commandId="org.ohmbeam.ui.compare" mnemonic="o"/>
        <command commandId="org.ohmbeam.ui.prepare" mnemonic="P"/>
        <command commandId="org.ohmbeam.ui.georeference" mnemonic="G"/>
        <separator name="selection" visible="true"/>
        <command commandId="org.ohmbeam.ui.rename" mnemonic="n"/>
        <command commandId="org.ohmbeam.ui.duplicate" mnemonic="D"/>
        <command commandId="org.ohmbeam.ui.move" mnemonic="B"/>
        <menu id="org.ohmbeam.ui.align" label="Align" mnemonic="A">
          <dynamic id="org.ohmbeam.ui.alignments" class="org.ohmbeam.ui.internal.command.StudyMenus$Align"/>
        </menu>
        <command commandId="org.ohmbeam.ui.switchMasks" mnemonic="S"/>
        <command commandId="org.ohmbeam.ui.previousReceiver" mnemonic="v"/>
        <command commandId="org.ohmbeam.ui.nextReceiver" mnemonic="t"/>
        <separator name="output" visible="true"/>
        <command commandId="org.ohmbeam.ui.exportPart" mnemonic="M"/>
        <command commandId="org.ohmbeam.ui.export" mnemonic="E"/>
        <command commandId="org.eclipse.ui.window.preferences" label="Where to Run..." mnemonic="W">
          <parameter name="preferencePageId" value="org.ohmbeam.ui.execution"/>
        </command>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:file?after=new.ext">
      <command commandId="org.ohmbeam.ui.open" mnemonic="y"/>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=helpStart">
      <command commandId="org.ohmbeam.ui.showWelcome" mnemonic="W"/>
      <command commandId="org.ohmbeam.ui.manual" mnemonic="M"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.ohmbeam.ui.toolbar" label="Ohmbeam">
        <visibleWhen checkEnabled="false"><reference definitionId="org.ohmbeam.ui.isInUse"/></visibleWhen>
        <command commandId="org.ohmbeam.ui.open"/>
        <command commandId="org.eclipse.ui.file.import" label="Import File..." icon="icons/import.svg" tooltip="Import data, a horizon, a well log or seismic">
          <parameter name="importWizardId" value="org.ohmbeam.ui.views.import"/>
        </command>
        <command commandId="org.ohmbeam.ui.export"/>
        <separator name="run" visible="true"/>
        <command commandId="org.ohmbeam.ui.run"/>
        <command commandId="org.ohmbeam.ui.cancel"/>
        <command commandId="org.ohmbeam.ui.compare"/>
        <separator name="receivers" visible="true"/>
        <command commandId="org.ohmbeam.ui.previousReceiver"/>
        <command commandId="org.ohmbeam.ui.nextReceiver"/>
        <separator name="help" visible="true"/>
        <command commandId="org.ohmbeam.ui.manual"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.trim.status?before=org.eclipse.ui.StatusLine">
      <toolbar id="org.ohmbeam.ui.status" label="Ohmbeam Status">
        <control id="org.ohmbeam.ui.readOut" class="org.ohmbeam.ui.internal.widget.StatusTrim">
          <visibleWhen checkEnabled="false"><reference definitionId="org.ohmbeam.ui.isInUse"/></visibleWhen>
        </control>
      </toolbar>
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
