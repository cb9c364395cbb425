package org.ohmbeam.plot.internal;

import java.awt.Color;
import org.ohmbeam.core.result.Axis;

/** Colours for curves and for maps, which colour-blind readers can also tell apart. */
public final class Palette {
  static final Color INK = new Color(0x222222);
  static final Color GRID = new Color(0xe6e6e6);

  /** The colours of curves, after Okabe and Ito (2008). */
  private static final int[] CURVES = {
    0x0072b2, 0x009e73, 0xd55e00, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x999999
  };

  /** The index of the grey, which is for masked data and for null twins. */
  public static final int GREY = 6;

  private Palette() {}

  /**
   * The colour of a series with this index, where -1 is black and -2 is white. No two indices share
   * a colour.
   */
  public static Color curve(int index) {
    if (index >= CURVES.length) {
      // Steps of the golden angle keep any number of hues apart.
      return Color.getHSBColor(
          0.77f + 0.382f * (index - CURVES.length), 0.8f, index % 2 == 0 ? 0.7f : 0.5f);
    }
    return index == -2 ? Color.WHITE : index < 0 ? INK : new Color(CURVES[index]);
  }

  /**
   * The index of the colour for the n-th of several things that are compared. It is never the grey.
   */
  public static int compared(int n) {
    return n < GREY ? n : n + 1;
  }

  static Color pale(Color colour, int alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }

  /**
   * The colour of a cell that is not significant: a pale grey that keeps a little of the cell's
   * lightness, and of its hue if the scale diverges.
   */
  static int muted(Axis colours, int rgb) {
    int grey =
        0x010101 * (int) (0.3 * (rgb >> 16 & 255) + 0.59 * (rgb >> 8 & 255) + 0.11 * (rgb & 255));
    return mix(colours.isDiverging() ? rgb : grey, 0xd2d2d2, 0.72);
  }

  /** Blends two RGB colours. A share of 0 gives the first, and 1 the second. */
  public static int mix(int from, int to, double share) {
    int rgb = 0xff000000;
    for (int shift = 0; shift < 24; shift += 8) {
      rgb |=
          (int) Math.round((1 - share) * (from >> shift & 255) + share * (to >> shift & 255))
              << shift;
    }
    return rgb;
  }
}
