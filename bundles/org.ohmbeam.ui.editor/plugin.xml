<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.ohmbeam.ui.study" name="Study Editor" extensions="ohm" default="true" icon="platform:/plugin/org.ohmbeam.ui/icons/study.svg"
        class="org.ohmbeam.ui.editor.internal.StudyEditor" contributorClass="org.ohmbeam.ui.editor.internal.StudyActions"/>
  </extension>
</plugin>
