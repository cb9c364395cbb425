<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.analyses">
    <analysis class="org.ohmbeam.appraisal.internal.Appraisal"/>
    <analysis class="org.ohmbeam.appraisal.internal.design.SurveyDesign"/>
  </extension>
</plugin>
