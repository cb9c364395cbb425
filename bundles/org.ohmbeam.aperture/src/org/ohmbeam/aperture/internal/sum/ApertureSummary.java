package org.ohmbeam.aperture.internal.sum;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.ohmbeam.aperture.internal.data.Comparison;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.data.Shots;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.internal.provisional.Sums;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Table;

/**
 * The table and the figures of merit that every method reports.
 *
 * @param clean the data without noise, if they are known
 */
public record ApertureSummary(Steered steered, Optional<Values> clean) {
  public List<Merit> merits() {
    var merits = new ArrayList<Merit>();
    merits.add(
        new Merit(
            "false_alarm_probability", "False-alarm probability", steered.nulls.probability, ""));
    merits.add(new Merit("score", "Score of the test", steered.nulls.score, ""));
    merits.add(new Merit("score_needed", "Score needed", steered.nulls.needed, ""));
    for (Kind kind : Kind.values()) {
      Optional<Stack> peak = steered.peak(kind);
      if (peak.isPresent()) {
        merits.add(merit(kind, "peak_ratio", "peak ratio", peak.get().ratio()));
        merits.add(merit(kind, "peak_z", "z there", peak.get().z()));
        merits.add(merit(kind, "peak_kappa", "kappa there", peak.get().kappa()));
      }
      merits.add(merit(kind, "max_z", "largest z", steered.largestZ(kind)));
      steered.fit.box().ifPresent(box -> merits.addAll(inBox(kind, box)));
    }
    Stack strongest = steered.decisive();
    merits.add(
        merit(
            Kind.STEERED, "n_eff", "effective shots at the largest z", strongest.effectiveShots()));
    merits.addAll(steered.fit.merits);
    return merits;
  }

  /** The median of the values that are not NaN, or NaN if there are none. */
  public static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  public Table table() {
    IntFunction<Response> at = steered.responses::get;
    IntFunction<Stack> sum = row -> at.apply(row).steered();
    Shots shots = steered.comparison.shots;
    var table =
        new Table.Builder()
            .number("frequency", row -> at.apply(row).channel().frequency())
            .text("receiver", row -> at.apply(row).receiver().name())
            .text("component", row -> at.apply(row).channel().component().name())
            .position("receiver_", row -> at.apply(row).receiver().position())
            .complex("", row -> sum.apply(row).sum())
            .complex("background_", row -> sum.apply(row).background())
            .value("ratio", row -> sum.apply(row).ratio())
            .value("noise", row -> sum.apply(row).noise())
            .value("z", row -> steered.fit.whole().orElse(sum.apply(row)).z())
            .value("kappa", row -> sum.apply(row).kappa())
            .value("background_error", row -> sum.apply(row).bias())
            .value("n_eff", row -> sum.apply(row).effectiveShots())
            .value("nd", row -> sum.apply(row).difference())
            .value("nd_incoherent", row -> sum.apply(row).anomaly() / sum.apply(row).incoherent())
            .number("shots", row -> sum.apply(row).rows().length)
            .number("masked", row -> at.apply(row).counts(Kind.STEERED) ? 0 : 1)
            .number(
                "significant", row -> steered.isSignificant(at.apply(row), Kind.STEERED) ? 1 : 0);
    addOther(table, "single", row -> at.apply(row).single());
    addOther(table, "unsteered", row -> at.apply(row).unsteered());
    addOther(table, "null", row -> steered.nulls.twin.get(row).steered());
    if (clean.isPresent()) {
      addOther(table, "clean", row -> sum.apply(row).on(clean.get()));
      addOther(table, "clean_single", row -> at.apply(row).single().on(clean.get()));
      addOther(table, "clean_unsteered", row -> at.apply(row).unsteered().on(clean.get()));
    }
    table
        .value("unsteered_kappa", row -> at.apply(row).unsteered().kappa())
        .number("aperture_x", row -> at.apply(row).window().centre().x())
        .number("aperture_y", row -> at.apply(row).window().centre().y())
        .number("offset", row -> at.apply(row).window().offset(shots))
        .number("midpoint", row -> at.apply(row).window().midpoint(shots))
        .number("in_tow", row -> at.apply(row).window().offset(shots) * shots.sense() < 0 ? 1 : 0);
    steered.fit.columns.forEach(
        (name, value) -> table.value(name, row -> value.applyAsDouble(at.apply(row))));
    return table.build("steered", steered.responses.size());
  }

  /**
   * The weights of every unmasked sum, for an inversion. They apply to the rows as recorded, so
   * they include each shot's polarity.
   */
  public Sums sums() {
    Comparison comparison = steered.comparison;
    if (comparison.isVirtual()
        || comparison.channels().stream().anyMatch(c -> Double.isNaN(c.frequency()))) {
      throw new InputException(
          "sums over virtual receivers or over frequencies cannot be inverted");
    }
    List<Map<Integer, Complex>> sums =
        steered
            .counted(Kind.STEERED)
            .map(Response::steered)
            .map(
                stack -> {
                  Map<Integer, Complex> terms = new LinkedHashMap<>();
                  for (int k = 0; k < stack.rows().length; k++) {
                    terms.put(
                        stack.rows()[k],
                        stack
                            .weights()
                            .get(k)
                            .times(comparison.shots.polarity(comparison.shot(stack.rows()[k]))));
                  }
                  return terms;
                })
            .toList();
    if (sums.isEmpty()) {
      throw new InputException("every sum of the aperture is masked");
    }
    return Sums.of(sums);
  }

  /** The weights of one sum. */
  public Table weights(Response response) {
    Survey survey = steered.comparison.survey;
    int[] rows = response.steered().rows();
    return new Table.Builder()
        .number("frequency", k -> survey.frequency(rows[k]))
        .text("source", k -> survey.source(rows[k]).name())
        .position("source_", k -> survey.source(rows[k]).centre())
        .text("receiver", k -> response.receiver().name())
        .text("component", k -> response.channel().component().name())
        .complex(
            "",
            k ->
                response
                    .steered()
                    .weights()
                    .get(k)
                    .times(steered.comparison.shots.polarity(survey.sourceIndex(rows[k]))))
        .build("weights", rows.length);
  }

  private List<Merit> inBox(Kind kind, Region box) {
    List<Stack> inside =
        steered
            .counted(kind)
            .filter(r -> box.contains(r.window().station()))
            .map(r -> r.stack(kind))
            .toList();
    double power = inside.stream().mapToDouble(s -> s.z() * s.z()).average().orElse(Double.NaN);
    return List.of(
        merit(
            kind,
            "box_mean_ratio",
            "mean ratio in the box",
            inside.stream().mapToDouble(Stack::ratio).average().orElse(Double.NaN)),
        merit(
            kind,
            "box_median_ratio",
            "median ratio in the box",
            median(inside.stream().mapToDouble(Stack::ratio))),
        merit(kind, "box_rms_z", "RMS z in the box", Math.sqrt(power)));
  }

  private static void addOther(Table.Builder table, String name, IntFunction<Stack> stack) {
    table
        .value(name + "_ratio", row -> stack.apply(row).ratio())
        .value(name + "_nd", row -> stack.apply(row).difference())
        .value(name + "_z", row -> stack.apply(row).z());
  }

  private static Merit merit(Kind kind, String id, String label, double value) {
    return new Merit(kind.id() + "_" + id, kind.label + ": " + label, value, "");
  }
}
