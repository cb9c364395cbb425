package org.ohmbeam.appraisal.internal.prior;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Interval;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Shape;
import org.ohmbeam.core.internal.run.NamedValues;
import org.ohmbeam.core.internal.run.References;
import org.ohmbeam.core.spi.Inputs;
import org.ohmbeam.core.spi.Parameter;
import org.ohmbeam.core.spi.Settings;

/**
 * The prospects and the ranges of their unknowns. A point of the prior is a vector with one entry
 * for each unknown, from 0 at the low end of its range to 1 at the high end.
 */
public final class Prior {
  public static final Parameter BODY =
      Parameter.text(
              "body",
              "The name of the prospect: a body or a layer of the model. Several have commas between them.")
          .mandatory()
          .labelled("Prospect")
          .referringTo(Parameter.Referent.REGIONS);
  public static final Parameter VARY =
      Parameter.text(
              "vary",
              "Ranges as KEY=LOW:HIGH, with semicolons between them. The keys are depth, thickness, resistivity, x, y, length, width, azimuth and contact; NAME.KEY is that of one prospect alone.")
          .labelled("Ranges of single prospects")
          .inGroup("Several prospects")
          .referringTo(Parameter.Referent.RANGES);
  public static final List<Parameter> PARAMETERS =
      Stream.of(
              Stream.of(BODY), Stream.of(Unknown.values()).map(Unknown::parameter), Stream.of(VARY))
          .flatMap(own -> own)
          .toList();

  /** One uncertain number of one prospect. */
  public record Varied(Prospect prospect, Unknown unknown, Interval range) {
    /** The value at a share of the range. */
    public double at(double share) {
      return unknown == Unknown.RESISTIVITY
          ? range.min() * Math.pow(range.max() / range.min(), share)
          : range.min() + share * range.length();
    }

    double shareOf(double value) {
      return unknown == Unknown.RESISTIVITY
          ? Math.log(value / range.min()) / Math.log(range.max() / range.min())
          : (value - range.min()) / range.length();
    }
  }

  public final List<Prospect> prospects;
  public final List<Varied> varied = new ArrayList<>();

  /** The model without the prospects. The layer above takes the place of one that is a layer. */
  public final Earth dry;

  public Prior(Earth model, Settings settings) {
    Set<String> names = References.regions(settings.text(BODY));
    try {
      prospects = names.stream().map(name -> Prospect.named(name, model)).toList();
      if (prospects.isEmpty()) {
        throw new InputException("name a body or a layer of the model");
      }
    } catch (InputException e) {
      throw e.at(BODY.id());
    }
    dry = without(model);
    Map<String, String> ranges = ranges(settings, names);
    for (Prospect prospect : prospects) {
      for (Unknown unknown : Unknown.values()) {
        String text =
            ranges.getOrDefault(
                prospect.body.name() + "." + unknown.id(), ranges.getOrDefault(unknown.id(), ""));
        try {
          add(prospect, unknown, text);
        } catch (InputException e) {
          throw e.at(id(prospect, unknown.id()));
        }
      }
      requireInRock(prospect);
      requireContactInLens(prospect);
    }
    if (varied.isEmpty()) {
      throw new InputException(
          "nothing is varied; give at least one range, such as depth=1800:2200");
    }
  }

  /** The earth that a setting names. */
  public static Earth earth(Inputs inputs, Parameter parameter, String name) {
    return inputs
        .earth(name)
        .orElseThrow(
            () ->
                new InputException(
                    "%s: '%s' holds data, and no earth".formatted(parameter.id(), name)));
  }

  /** The text of each range, by its key. */
  private static Map<String, String> ranges(Settings settings, Set<String> names) {
    Map<String, String> ranges = new HashMap<>();
    Stream.of(Unknown.values())
        .filter(own -> settings.has(own.parameter()))
        .forEach(own -> ranges.put(own.id(), settings.text(own.parameter())));
    try {
      NamedValues.parse(settings.text(VARY))
          .values()
          .forEach(
              (key, text) -> {
                int dot = key.lastIndexOf('.');
                if (dot >= 0 && !names.contains(key.substring(0, dot))) {
                  throw new InputException(
                      "'" + key.substring(0, dot) + "' is not among the prospects");
                } else if (ranges.put(
                        key.substring(0, dot + 1) + Unknown.parse(key.substring(dot + 1)).id(),
                        text)
                    != null) {
                  throw new InputException("'" + key + "' is given twice");
                }
              });
    } catch (InputException e) {
      throw e.at(VARY.id());
    }
    return ranges;
  }

  private void add(Prospect prospect, Unknown unknown, String text) {
    if (text.isEmpty()) {
      return;
    } else if (!prospect.stated.containsKey(unknown)) {
      throw new InputException(
          unknown == Unknown.CONTACT
              ? "only a lens has a contact; vary the thickness of any other body"
              : "'%s' has no %s, since it is %s"
                  .formatted(
                      prospect.body.name(),
                      unknown.id(),
                      prospect.body.shape().isBounded() ? "a lens" : "endless in that direction"));
    }
    Interval range = unknown == Unknown.CONTACT ? Spans.rangeOrValue(text) : Spans.range(text);
    if (unknown.isPositive() && range.min() <= 0) {
      throw new InputException("the range " + text + " must lie above 0");
    } else if (range.length() == 0) {
      prospect.stated.put(unknown, range.min());
    } else {
      varied.add(new Varied(prospect, unknown, range));
    }
  }

  /**
   * Below the base of a lens every contact gives the same rock, so such a range would silently cap
   * its volume.
   */
  private void requireContactInLens(Prospect prospect) {
    if (varied.stream()
        .noneMatch(own -> own.prospect() == prospect && own.unknown() == Unknown.CONTACT)) {
      return;
    }
    double contact = range(prospect, Unknown.CONTACT).max();
    double base = prospect.with(unknown -> range(prospect, unknown).max()).shape().depths().max();
    if (contact > base + 1) {
      throw new InputException(
          "the contact of '%s' may lie at %s m, but the lens ends at %s m; narrow that range, or lower its base"
              .formatted(prospect.body.name(), Numbers.brief(contact), Numbers.rounded(base, 5)));
    }
  }

  private void requireInRock(Prospect prospect) {
    Interval tops = range(prospect, Unknown.DEPTH);
    double contact =
        prospect.stated.containsKey(Unknown.CONTACT)
            ? range(prospect, Unknown.CONTACT).min()
            : Double.POSITIVE_INFINITY;
    if (contact <= tops.max()) {
      throw new InputException(
          "the contact of '%s' may lie at %s m, and its crest at %s m; it must be below the crest"
              .formatted(prospect.body.name(), Numbers.brief(contact), Numbers.brief(tops.max())));
    }
    Shape shape =
        prospect
            .with(unknown -> unknown == Unknown.DEPTH ? tops.min() : range(prospect, unknown).max())
            .shape();
    double ground =
        !shape.isBounded()
            ? dry.layers().get(dry.firstRock()).tops().max()
            : shape.outline().stream()
                .mapToDouble(at -> dry.groundAt(at.x(), at.y()))
                .max()
                .orElseThrow();
    if (dry.firstRock() > 0 && tops.min() <= ground) {
      throw new InputException(
          "'%s' may reach outside the rock: its top may lie at %s m, and the %s is at %s m (z is positive down)"
              .formatted(
                  prospect.body.name(),
                  Numbers.brief(tops.min()),
                  dry.isMarine() ? "seabed" : "ground",
                  Numbers.rounded(ground, 5)));
    }
  }

  private Interval range(Prospect prospect, Unknown unknown) {
    double stated = prospect.stated.getOrDefault(unknown, 0.0);
    int index = indexOf(prospect, unknown);
    return index < 0 ? new Interval(stated, stated) : varied.get(index).range;
  }

  /** The place of an unknown in a point; -1 if it is not varied. */
  int indexOf(Prospect prospect, Unknown unknown) {
    return IntStream.range(0, size())
        .filter(n -> varied.get(n).prospect == prospect && varied.get(n).unknown == unknown)
        .findFirst()
        .orElse(-1);
  }

  /** The number of unknowns. */
  public int size() {
    return varied.size();
  }

  /**
   * The key of a prospect's quantity in results. It has the prospect's name only if there are
   * several.
   */
  public String id(Prospect prospect, String quantity) {
    return prospects.size() > 1 ? prospect.body.name() + "." + quantity : quantity;
  }

  /** An earth without the prospects. */
  public Earth without(Earth earth) {
    Set<String> names = prospects.stream().map(own -> own.body.name()).collect(Collectors.toSet());
    return new Earth(
        earth.layers().stream().filter(layer -> !names.contains(layer.name())).toList(),
        earth.bodies().stream().filter(body -> !names.contains(body.name())).toList());
  }

  /** The prospects at a point of the prior. */
  public List<Body> bodies(double[] point) {
    return prospects.stream()
        .map(prospect -> prospect.with(unknown -> value(prospect, unknown, point)))
        .toList();
  }

  /** The value of any unknown at a point, be it varied or not. */
  public double value(Prospect prospect, Unknown unknown, double[] point) {
    int index = indexOf(prospect, unknown);
    return index < 0
        ? prospect.stated.getOrDefault(unknown, 0.0)
        : varied.get(index).at(point[index]);
  }

  /**
   * Points that fill the prior evenly, from Sobol's sequence. The first is its centre, unless some
   * are skipped.
   */
  public List<double[]> spread(int skipped, int count) {
    var sobol = new SobolSequenceGenerator(size());
    return Stream.generate(sobol::nextVector).skip(1L + skipped).limit(count).toList();
  }
}
