<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.ohmbeam.core.executors">
    <executor class="org.ohmbeam.slurm.internal.SlurmExecutor"/>
  </extension>
</plugin>
