package org.ohmbeam.core.internal.provisional;

import org.ohmbeam.core.Content;
import org.ohmbeam.core.Vec3;

/**
 * Resistivity down a vertical well. The arrays must not be changed.
 *
 * @param head the position of the well on the map
 * @param depths the depths of the samples in metres, from the top down
 * @param resistivities in Ω·m; NaN where the log has none
 */
public record WellLog(String name, Vec3 head, double[] depths, double[] resistivities)
    implements Content {}
