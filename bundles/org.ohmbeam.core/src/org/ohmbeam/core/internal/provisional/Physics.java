package org.ohmbeam.core.internal.provisional;

/** Constants and scales of diffusive electromagnetic fields. */
public final class Physics {
  /** Magnetic permeability of free space, H/m. */
  public static final double MU0 = 4e-7 * Math.PI;

  private Physics() {}

  /** The skin depth δ = sqrt(2ρ/(ωμ₀)) in metres, for ρ in Ω·m and a frequency in Hz. */
  public static double skinDepth(double resistivity, double frequency) {
    return Math.sqrt(resistivity / (Math.PI * frequency * MU0));
  }
}
