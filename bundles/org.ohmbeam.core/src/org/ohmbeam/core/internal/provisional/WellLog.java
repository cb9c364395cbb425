package org.ohmbeam.core.internal;

import org.ohmbeam.core.Content;
import org.ohmbeam.core.Vec3;

/**
 * Resistivity down a vertical well. The arrays must not be changed.
 *
 * @param head its place on the map
 * @param depths in metres, rising
 * @param resistivities in Ω·m; NaN where the log has none
 */
public record WellLog(String name, Vec3 head, double[] depths, double[] resistivities)
    implements Content {}
