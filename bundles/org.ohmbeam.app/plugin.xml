<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Ohmbeam" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Ohmbeam"/>
      <property name="aboutText" value="Ohmbeam {0}&#10;&#10;A workbench for controlled-source electromagnetics."/>
      <property name="windowImages" value="icons/ohmbeam.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="applicationXMI" value="org.eclipse.ui.workbench/LegacyIDE.e4xmi"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <!-- In the stand-alone product these keys hold everywhere, and not only in Ohmbeam's own parts. -->
  <extension point="org.eclipse.ui.bindings">
    <key sequence="F1" commandId="org.ohmbeam.ui.manual" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+O" commandId="org.ohmbeam.ui.open" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <!-- These are for program code, and have nothing to do here. -->
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="*">
      <hiddenMenuItem id="navigate"/>
      <hiddenMenuItem id="project"/>
      <hiddenToolBarItem id="org.eclipse.ui.window.pinEditor"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.activities">
    <activity id="org.ohmbeam.app.textNavigation" name="Navigation in text"/>
    <activityPatternBinding activityId="org.ohmbeam.app.textNavigation" pattern="org\.eclipse\.ui\.editors/org\.eclipse\.ui\.edit\.text\.goto.*"/>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.ohmbeam.app.internal.OpenStudy"/>
  </extension>
</plugin>
