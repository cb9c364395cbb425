package org.ohmbeam.solver.section.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.internal.provisional.Physics;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.solver.section.internal.mesh.Resolving;

/**
 * Expresses the data of one frequency by the fields between stations in the plane of the section.
 * Here a station is a set of dipoles of one kind (see {@link Dipole#part}) that act together.
 * Sources or receivers that differ only in their place along the strike share their stations.
 */
final class Pairings {
  /**
   * One part of a datum: Σ weight × the field between two stations, over the wavenumbers.
   *
   * @param few a station of the kind that has fewer, sources or receivers
   * @param many one of the other kind, which are numbered after them
   */
  record Term(int row, int few, int many, double[] weights) {}

  /** A station as it serves a source or a receiver, at a place along the strike. */
  private record Use(int station, boolean likeEx, double x, double factor, List<Dipole> dipoles) {}

  /** Parts that are smaller than this share of their dipole are rounding errors of a rotation. */
  private static final double NEGLIGIBLE = 1e-12;

  /** The dipoles of each station. Only stations that some datum needs are listed. */
  final List<List<Dipole>> stations = new ArrayList<>();

  final int few;
  final List<Term> terms = new ArrayList<>();
  final Resolving rules;
  final Wavenumbers wavenumbers;

  private final Survey survey;
  private final Dipoles dipoles;
  private final double fineness;
  private final Map<List<Dipole>, Integer> sourceStations = new LinkedHashMap<>();
  private final Map<List<Dipole>, Integer> receiverStations = new LinkedHashMap<>();
  private final List<Parts> sources;
  private final Map<Integer, Parts> sensors = new HashMap<>();

  /** The dipoles of a source or a sensor, and the stations that they make. */
  private record Parts(List<Dipoles.Placed> dipoles, List<Use> uses) {}

  /** Takes the rows of one frequency. */
  Pairings(Earth earth, Transect plane, Survey survey, double fineness) {
    this.survey = survey;
    this.fineness = fineness;
    dipoles = new Dipoles(earth, plane);
    sources =
        Stream.of(Survey.group(IntStream.range(0, survey.size()).toArray(), survey::sourceIndex))
            .map(this::source)
            .toList();
    var separations = new HashSet<Wavenumbers.Separation>();
    Map<List<Dipole>, Double> offsets = new LinkedHashMap<>();
    for (int row = 0; row < survey.size(); row++) {
      forEachPair(
          row,
          (from, to) -> {
            Wavenumbers.Separation apart = separation(from, to);
            separations.add(apart);
            // A field far along the strike is weaker, so the singularities must be kept farther
            // apart.
            double offset = apart.plane() / (1 + 0.3 * Math.log(apart.distance() / apart.plane()));
            Stream.of(from, to).forEach(use -> offsets.merge(use.dipoles, offset, Math::min));
          });
    }
    List<Resolving.Station> points =
        offsets.entrySet().stream()
            .flatMap(
                own ->
                    own.getKey().stream()
                        .map(
                            dipole ->
                                new Resolving.Station(dipole.y(), dipole.z(), own.getValue())))
            .distinct()
            .toList();
    double longest =
        separations.stream().mapToDouble(Wavenumbers.Separation::distance).max().orElseThrow()
            + survey.sources().stream().mapToDouble(Source::length).max().orElseThrow();
    // Far along the strike, the errors of the whole mesh count for more.
    boolean remote = separations.stream().anyMatch(apart -> apart.distance() > 10 * apart.plane());
    rules =
        new Resolving(
            earth, plane, points, longest, survey.frequency(0), remote ? 1.4 * fineness : fineness);
    wavenumbers = new Wavenumbers(separations, longest, rules.rock(), fineness);
    few = addTerms();
  }

  /** The source of these rows. A wire gets more points the nearer its nearest receiver is. */
  private Parts source(int[] rows) {
    Source source = survey.source(rows[0]);
    double offset =
        Arrays.stream(rows)
            .mapToDouble(row -> source.distanceTo(survey.receiver(row).position()))
            .min()
            .orElseThrow();
    double skinDepth =
        Physics.skinDepth(
            dipoles.earth().resistivityAt(source.centre().plus(new Vec3(0, 0, 1))).horizontal(),
            survey.frequency(0));
    List<Dipoles.Placed> wire =
        dipoles.of(source, Math.min(offset, Math.max(offset / 4, 2 * skinDepth)) / fineness);
    return new Parts(wire, uses(wire, sourceStations));
  }

  private Parts sensor(int row) {
    return sensors.computeIfAbsent(
        Component.values().length * survey.receiverIndex(row) + survey.component(row).ordinal(),
        key -> {
          List<Dipoles.Placed> own = dipoles.of(survey.receiver(row), survey.component(row));
          return new Parts(own, uses(own, receiverStations));
        });
  }

  /** The stations of a row's source, with stand-ins for the points that need them. */
  private List<Use> sourceUses(int row) {
    Parts source = sources.get(survey.sourceIndex(row));
    var kept = new ArrayList<Dipoles.Placed>();
    var uses = new ArrayList<Use>();
    for (Dipoles.Placed point : source.dipoles) {
      List<Dipoles.Placed> aside = dipoles.aside(point, sensor(row).dipoles.get(0), fineness);
      aside.forEach(own -> uses.addAll(uses(List.of(own), sourceStations)));
      if (aside.isEmpty()) {
        kept.add(point);
      }
    }
    if (uses.isEmpty()) {
      return source.uses;
    }
    uses.addAll(uses(kept, sourceStations));
    return uses;
  }

  /** The dipoles at one place along the strike make one station of each kind. */
  private static List<Use> uses(List<Dipoles.Placed> dipoles, Map<List<Dipole>, Integer> stations) {
    Map<Double, List<Dipole>> byStrike = new LinkedHashMap<>();
    dipoles.forEach(
        own -> byStrike.computeIfAbsent(tidy(own.x()), x -> new ArrayList<>()).add(own.dipole()));
    var uses = new ArrayList<Use>();
    byStrike.forEach(
        (x, together) -> {
          for (boolean likeEx : List.of(false, true)) {
            List<Dipole> parts =
                together.stream()
                    .map(dipole -> dipole.part(likeEx))
                    .filter(part -> part.moment().norm() > NEGLIGIBLE)
                    .toList();
            if (!parts.isEmpty()) {
              // The size goes into the factor, so that the points of a wire along the strike are
              // one station.
              Vec3 moment = parts.get(0).moment();
              double factor = Math.copySign(moment.norm(), moment.x() + moment.y());
              List<Dipole> unit = parts.stream().map(part -> part.over(factor)).toList();
              uses.add(
                  new Use(
                      stations.computeIfAbsent(unit, key -> stations.size()),
                      likeEx,
                      x,
                      factor,
                      unit));
            }
          }
        });
    return uses;
  }

  /** Rounds to a micrometre, since turning a straight line into the section's frame leaves less. */
  private static double tidy(double metres) {
    return Math.rint(1e6 * metres) / 1e6 + 0.0;
  }

  private void forEachPair(int row, BiConsumer<Use, Use> action) {
    for (Use from : sourceUses(row)) {
      sensor(row).uses.forEach(to -> action.accept(from, to));
    }
  }

  private static Wavenumbers.Separation separation(Use from, Use to) {
    Dipole sensor = to.dipoles.get(0);
    return new Wavenumbers.Separation(
        tidy(to.x - from.x),
        from.dipoles.stream()
            .mapToDouble(d -> Math.hypot(d.y() - sensor.y(), d.z() - sensor.z()))
            .min()
            .orElseThrow());
  }

  /** Lists the stations and the terms, and returns the number of the few stations. */
  private int addTerms() {
    var paired = new ArrayList<Term>();
    for (int row = 0; row < survey.size(); row++) {
      Map<List<Integer>, double[]> sums = new LinkedHashMap<>();
      forEachPair(
          row,
          (from, to) -> {
            boolean odd = from.likeEx != to.likeEx;
            if (odd && Math.abs(from.x - to.x) < 1e-5) {
              // An odd field is zero in the plane of its source.
              return;
            }
            // The factors i of Ex, Hy and Hz leave this sign when the transform is taken over k >
            // 0.
            double factor = from.factor * to.factor * (odd && to.likeEx ? -1 : 1);
            double[] own = wavenumbers.weights(separation(from, to), odd);
            double[] sum =
                sums.computeIfAbsent(
                    List.of(from.station, to.station), key -> new double[own.length]);
            Arrays.setAll(sum, n -> sum[n] + factor * own[n]);
          });
      for (Map.Entry<List<Integer>, double[]> sum : sums.entrySet()) {
        paired.add(new Term(row, sum.getKey().get(0), sum.getKey().get(1), sum.getValue()));
      }
    }
    int[] usedSources = paired.stream().mapToInt(Term::few).distinct().sorted().toArray();
    int[] usedReceivers = paired.stream().mapToInt(Term::many).distinct().sorted().toArray();
    boolean fewSources = usedSources.length <= usedReceivers.length;
    int firstSource = fewSources ? 0 : usedReceivers.length;
    int firstReceiver = fewSources ? usedSources.length : 0;
    list(usedSources, sourceStations, 0);
    list(usedReceivers, receiverStations, firstReceiver);
    for (Term term : paired) {
      int source = firstSource + Arrays.binarySearch(usedSources, term.few);
      int receiver = firstReceiver + Arrays.binarySearch(usedReceivers, term.many);
      terms.add(
          new Term(term.row, Math.min(source, receiver), Math.max(source, receiver), term.weights));
    }
    return Math.min(usedSources.length, usedReceivers.length);
  }

  private void list(int[] used, Map<List<Dipole>, Integer> known, int at) {
    List<List<Dipole>> all = List.copyOf(known.keySet());
    stations.addAll(at, Arrays.stream(used).mapToObj(all::get).toList());
  }
}
