<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.ohmbeam.ui.views.scene" name="3D" category="org.ohmbeam.ui.views"
        icon="platform:/plugin/org.ohmbeam.ui/icons/scene.svg" class="org.ohmbeam.ui.scene.internal.SceneView"/>
  </extension>
</plugin>
