<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="solvers" name="Solvers" schema="schema/solvers.exsd"/>
  <extension-point id="analyses" name="Analyses" schema="schema/analyses.exsd"/>
  <extension-point id="formats" name="File formats" schema="schema/formats.exsd"/>
  <extension-point id="executors" name="Executors" schema="schema/executors.exsd"/>
  <extension-point id="preparationSteps" name="Preparation steps" schema="schema/preparationSteps.exsd"/>
</plugin>
