package org.example.taper;

import java.nio.file.Path;
import java.util.Map;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.model.edit.internal.provisional.StudyDocument;
import org.ohmbeam.model.study.EarthBody;

/**
 * Runs a study without the workbench, once for each resistivity of its body "reservoir", and saves
 * it with the last. The arguments are the study and the resistivities in Ω·m.
 */
public final class ResistivitySweep implements IApplication {
  @Override
  public Object start(IApplicationContext context) {
    var args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    StudyDocument document = StudyDocument.open(Path.of(args[0]));
    EarthBody reservoir = document.find(EarthBody.class, "reservoir");
    for (int n = 1; n < args.length; n++) {
      String resistivity = args[n];
      document.edit("Set the resistivity", study -> reservoir.setRhoH(Double.valueOf(resistivity)));
      for (Map.Entry<String, Results> analysis : document.run(Progress.NONE).entrySet()) {
        analysis
            .getValue()
            .verdict()
            .ifPresent(
                verdict ->
                    System.out.println(
                        analysis.getKey() + " at " + resistivity + ": " + verdict.text()));
      }
    }
    document.save();
    return EXIT_OK;
  }

  @Override
  public void stop() {
    // A study is saved in one step, so the sweep may be ended at any moment.
  }
}
