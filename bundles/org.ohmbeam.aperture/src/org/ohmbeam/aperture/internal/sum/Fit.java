package org.ohmbeam.aperture.internal.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.ohmbeam.aperture.internal.data.Region;
import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.core.spi.Parameter;

/** The weights that a method chose for each window, with what it wants to report of them. */
public final class Fit {
  /** Says how the weights were made. It completes the sentence "Steered with …". */
  public final String description;

  /** The settings that a search has found, by the id of the parameter. */
  public final Map<String, String> chosen = new HashMap<>();

  public final List<Merit> merits = new ArrayList<>();
  public final List<Function<Steered, Figure>> figures = new ArrayList<>();

  /** Further tables. */
  public final List<Table> tables = new ArrayList<>();

  /** Further columns of the table. */
  public final Map<String, ToDoubleFunction<Response>> columns = new LinkedHashMap<>();

  private final IntFunction<Values> weights;
  private IntPredicate withheld = window -> false;
  private Optional<Region> box = Optional.empty();
  private Optional<Stack> whole = Optional.empty();
  private Optional<Values> design = Optional.empty();

  /**
   * Creates a fit with nothing to report yet.
   *
   * @param weights gives, for the index of a window, one weight for each of its rows
   */
  public Fit(String description, IntFunction<Values> weights) {
    this.description = description;
    this.weights = weights;
  }

  /** A fit whose weights are a function of the window and the row. */
  public static Fit of(
      String description, List<Window> windows, BiFunction<Window, Integer, Complex> weight) {
    return new Fit(
        description,
        w -> Values.of(windows.get(w).rows(), row -> weight.apply(windows.get(w), row)));
  }

  public Values weights(int window) {
    return weights.apply(window);
  }

  boolean withholds(int window) {
    return withheld.test(window);
  }

  /** The receivers that the weights aim at. */
  public Optional<Region> box() {
    return box;
  }

  /** Leaves the steered sums of these windows, by index, out of the test of significance. */
  public Fit withholding(IntPredicate windows) {
    withheld = windows;
    return this;
  }

  public Fit aimedAt(Region region) {
    box = Optional.of(region).filter(r -> !r.isEverywhere());
    return this;
  }

  public Fit choosing(Parameter parameter, double value) {
    chosen.put(parameter.id(), Numbers.exact(value));
    return this;
  }

  /** The one sum of which all windows are parts, if the method makes one. */
  public Optional<Stack> whole() {
    return whole;
  }

  public Fit addingUpTo(Stack sum) {
    whole = Optional.of(sum);
    return this;
  }

  /** The modelled change of the data that the weights were designed for, if there is one. */
  public Optional<Values> design() {
    return design;
  }

  public Fit designedFor(Values change) {
    design = Optional.of(change);
    return this;
  }
}
