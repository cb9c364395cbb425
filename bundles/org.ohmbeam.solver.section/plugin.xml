<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.solvers">
    <solver class="org.ohmbeam.solver.section.internal.SectionSolver"/>
  </extension>
</plugin>
