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
import org.ohmbeam.aperture.internal.data.Values;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Merit;
import org.ohmbeam.core.spi.Parameter;

/** The weights that a method chose for each window, with what it wants to report of them. */
public final class Fit {
  /** How the weights were made, as the end of "Steered with …". */
  public final String description;

  public final Map<String, String> chosen = new HashMap<>();
  public final List<Merit> merits = new ArrayList<>();
  public final List<Function<Steered, Figure>> figures = new ArrayList<>();

  /** Further columns of the table. */
  public final Map<String, ToDoubleFunction<Response>> columns = new LinkedHashMap<>();

  private final IntFunction<Values> weights;
  private IntPredicate withheld = window -> false;
  private Optional<Region> box = Optional.empty();

  /** The weights are by the index of the window, one for each of its rows. */
  public Fit(String description, IntFunction<Values> weights) {
    this.description = description;
    this.weights = weights;
  }

  /** Weights that are a formula of the window and the row. */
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
}
