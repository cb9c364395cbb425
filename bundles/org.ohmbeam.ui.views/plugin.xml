<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <category id="org.ohmbeam.ui.views" name="Ohmbeam"/>
    <view id="org.ohmbeam.ui.views.responses" name="Responses" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/responses.svg" class="org.ohmbeam.ui.views.internal.ResponsesView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.ohmbeam.ui.perspective">
      <view id="org.ohmbeam.ui.views.responses" relative="org.eclipse.ui.editorss" relationship="bottom" ratio="0.38"/>
      <viewShortcut id="org.ohmbeam.ui.views.responses"/>
    </perspectiveExtension>
  </extension>
</plugin>
