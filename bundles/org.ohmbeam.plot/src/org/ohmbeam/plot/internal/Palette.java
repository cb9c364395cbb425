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

  /** Viridis (van der Walt and Smith 2015), at even steps. */
  private static final int[] SEQUENTIAL = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  /** Blue to red through near white, with equal lightness on both sides. */
  private static final int[] DIVERGING = {
    0x1c4a8c, 0x4f86bd, 0xa3c3de, 0xf8f6f2, 0xeab09a, 0xcc6650, 0x921c24
  };

  private Palette() {}

  /** The colour of a series with this index, where -1 is black and -2 is white. */
  public static Color curve(int index) {
    return index == -2 ? Color.WHITE : index < 0 ? INK : new Color(CURVES[index % CURVES.length]);
  }

  static Color pale(Color colour, int alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }

  /** The colour at a fraction of a scale; values beyond it get the colour of its end. */
  public static int map(Axis colours, double fraction) {
    int[] stops = colours.isDiverging() ? DIVERGING : SEQUENTIAL;
    double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
    int stop = Math.min((int) position, stops.length - 2);
    return mix(stops[stop], stops[stop + 1], position - stop);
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
