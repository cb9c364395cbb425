package org.ohmbeam.aperture.internal.provisional;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.spi.Parameter;

/**
 * What an {@link ErrorSource} is told about the data, and where it puts its errors. All values are
 * by the rows of the survey, and as if every source's current ran the way that the first does.
 */
public interface ErrorContext {
  Survey survey();

  /** What the data would be without a target. It is zero in rows that are not used. */
  Values background();

  /** The standard deviation of a row's independent noise, both parts together. */
  double noise(int row);

  /**
   * The rows in use, grouped by receiver, channel and tow line, each group in order along the tow.
   */
  List<int[]> traces();

  /** The horizontal unit vector along the tow lines. */
  Vec3 course();

  /**
   * The background's layers, each with a level top and without bodies. There are none if the
   * background is only a table of values, or a measured reference.
   */
  Optional<Earth> layers();

  /** The height of a point above the seabed or the ground, in metres; NaN if there is no earth. */
  double heightOf(Vec3 point);

  /** The deviations of a background that was inverted. Any other background has none. */
  List<DataSet> deviations();

  /** The values of other data in these rows; NaN where they have none. */
  Values aligned(DataSet other);

  /** The values of named data, or those of a named earth, in these rows. */
  Values aligned(String name, Progress progress);

  /**
   * The size of an error, which is also noted for the report. It is the parameter's value if that
   * is given. Otherwise it is the ordinary size if the background is an earth, and zero if it is
   * not. Either is multiplied by {@link #factor}.
   */
  double size(Parameter parameter, Cause.Kind kind, double ordinary);

  /** The factor by which all errors of a kind are scaled or widened. */
  double factor(Cause.Kind kind);

  /** The ordinary error of a layer's resistivity, as a fraction: the study's, or 0.1. */
  double layerError();

  /**
   * How the background would change over other layers, with the stations changed too. It needs
   * {@link #layers}. The functions are given stand-ins for the stations, at the same offsets and
   * over the level layers. Any thread may call it.
   */
  Values change(Earth layers, UnaryOperator<Source> sources, UnaryOperator<Receiver> receivers);

  void add(ErrorMode mode);

  /**
   * Adds an error of the earth that is not linear, which each null run draws whole. The source
   * should also add modes that stand in for it, so that weights can steer round it.
   */
  void addDraw(Function<RandomGenerator, Values> draw);

  /** Adds a bias of which only the size in each row is known, so that no sum can cancel it. */
  void addSlack(Cause cause, Values size, Loadings loadings);
}
