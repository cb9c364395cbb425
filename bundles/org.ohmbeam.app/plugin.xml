<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Ohmbeam" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Ohmbeam"/>
      <property name="aboutText" value="Ohmbeam: a workbench for controlled-source electromagnetics."/>
      <property name="windowImages" value="icons/ohmbeam.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="applicationXMI" value="org.eclipse.ui.workbench/LegacyIDE.e4xmi"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.ohmbeam.app.internal.OpenStudy"/>
  </extension>
</plugin>
