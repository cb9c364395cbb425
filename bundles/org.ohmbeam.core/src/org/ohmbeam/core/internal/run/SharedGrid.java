package org.ohmbeam.core.internal.run;

import java.util.Map;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;

/**
 * A solver that can model several earths on one and the same grid. The grid's errors are then alike
 * in all of them, and cancel in their differences.
 */
public interface SharedGrid {
  /**
   * The settings that fix one grid, with a tolerance tight enough for small differences.
   *
   * @param all an earth with the interfaces and bodies of all that will be modelled
   * @param survey the rows of one frequency
   * @param resolution "draft", or a value of the solver's parameter {@code resolution}
   */
  Map<String, String> sharedSettings(Earth all, Survey survey, String resolution);
}
