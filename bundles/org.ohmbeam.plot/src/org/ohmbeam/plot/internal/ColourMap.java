package org.ohmbeam.plot.internal;

import org.ohmbeam.core.result.Axis;

/** The colours of a scale, at even steps from its lowest value to its highest. */
public enum ColourMap {
  /** After van der Walt and Smith (2015), as is the next. */
  VIRIDIS(
      "Viridis", 0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30,
      0xfde725),
  MAGMA(
      "Magma", 0x000004, 0x1c1044, 0x4f127b, 0x812581, 0xb5367a, 0xe55064, 0xfb8761, 0xfec287,
      0xfcfdbf),
  /** The rainbow that interpreters know, in the even form of Mikhailov (2019). */
  TURBO(
      "Rainbow", 0x30123b, 0x466be3, 0x28bceb, 0x32f298, 0xa4fc3c, 0xeecf3a, 0xfb7e21, 0xd02f05,
      0x7a0403),
  /** Both sides are equally light. */
  BLUE_RED("Blue to red", 0x1c4a8c, 0x4f86bd, 0xa3c3de, 0xf8f6f2, 0xeab09a, 0xcc6650, 0x921c24),
  BLUES("Blues", 0xeaf4fb, 0xc2dcef, 0x8fbcdd, 0x5a97c6),
  REDS("Yellow to red", 0xfff3b0, 0xfdb04a, 0xee5a2a, 0xa50f26),
  GREY("Grey", 0xffffff, 0x000000),
  /**
   * For seismic over other colours: troughs lighten them, peaks darken them, and zero leaves them.
   */
  SHADING("Light and shade", 0xffffff, 0xffffff, 0x000000, 0x000000);

  public final String label;
  private final int[] stops;

  ColourMap(String label, int... stops) {
    this.label = label;
    this.stops = stops;
  }

  /** The colours that a scale has unless the user chooses others. */
  public static ColourMap of(Axis scale) {
    return scale.isDiverging() ? BLUE_RED : VIRIDIS;
  }

  /** The ARGB colour at a fraction of the scale. Values beyond it get the colour of its end. */
  public int at(double fraction) {
    double within = Math.max(0, Math.min(1, fraction));
    double position = within * (stops.length - 1);
    int stop = Math.min((int) position, stops.length - 2);
    int argb = Palette.mix(stops[stop], stops[stop + 1], position - stop);
    return this == SHADING ? (int) (255 * Math.abs(2 * within - 1)) << 24 | argb & 0xffffff : argb;
  }
}
