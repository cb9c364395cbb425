package org.ohmbeam.workflow.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.internal.run.Workspace;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Results;
import org.ohmbeam.core.spi.Analysis;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;
import org.ohmbeam.core.spi.Solver;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.extension.Formats;

/** A solver and two analyses whose results show what they were given. */
public final class FakeMethods {
  private static final Parameter BIAS = Parameter.number("bias", "", -9, 9, "Is added.").orElse(0);
  private static final Parameter DATA = Parameter.data("data", "The data.");
  private static final Parameter BACKGROUND = Parameter.data("background", "Is subtracted.");
  private static final Parameter STEERING =
      Parameter.text("steering", "Is run.").referringTo(Parameter.Referent.METHOD);

  private FakeMethods() {}

  /**
   * Every datum is the last layer's resistivity, plus the solver's bias, plus 100 × (version - 1).
   */
  public record Biased(int version, AtomicInteger solves) implements Solver {
    @Override
    public String id() {
      return "biased";
    }

    @Override
    public String title() {
      return "Biased";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(BIAS);
    }

    @Override
    public int rank() {
      return 1;
    }

    @Override
    public Optional<String> objection(Earth earth, Survey survey) {
      return Optional.empty();
    }

    @Override
    public Solution solve(Earth earth, Survey survey, Settings settings, Progress progress) {
      solves.incrementAndGet();
      double rho = earth.layers().get(earth.layers().size() - 1).resistivity().horizontal();
      var value = new Complex(rho + settings.number(BIAS) + 100 * (version - 1), 0);
      progress.warn("biased");
      return new Solution(DataSet.of(survey, row -> value), List.of());
    }
  }

  /** Gives the first datum less that of the background, or else the result of its steering. */
  record Difference(String id, boolean isSlow) implements Analysis {
    @Override
    public String title() {
      return "Difference";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(DATA, BACKGROUND, STEERING);
    }

    @Override
    public Results run(Settings settings, Inputs inputs, Progress progress) {
      if (settings.has(STEERING)) {
        return Workspace.of(inputs)
            .steer(settings.text(STEERING), Map.of(DATA.id(), settings.text(DATA)), progress);
      }
      DataSet data = inputs.data(settings.text(DATA), progress);
      DataSet background = inputs.data(settings.text(BACKGROUND), data.survey(), progress);
      var merit =
          new Merit("difference", "Difference", data.value(0).minus(background.value(0)).re(), "");
      return new Results(
          Optional.empty(),
          List.of(merit),
          List.of(),
          List.of(),
          Map.of(),
          Map.of(Workspace.SUMS, new Sums.Frozen(() -> Sums.single(1))));
    }
  }

  public static Catalogue catalogue(Solver solver) {
    return new Catalogue(
        List.of(solver),
        List.of(new Difference("quick", false), new Difference("slow", true)),
        new Formats(List.of()),
        List.of());
  }
}
