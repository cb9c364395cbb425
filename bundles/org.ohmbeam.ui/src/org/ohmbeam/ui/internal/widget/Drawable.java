package org.ohmbeam.ui.internal.widget;

import java.awt.geom.Point2D;
import java.util.HashMap;
import java.util.Map;
import org.ohmbeam.core.result.Axis;
import org.ohmbeam.core.result.Figure;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.plot.internal.Plate;
import org.ohmbeam.ui.internal.session.Link;

/** What a {@link FigureCanvas} shows. It holds only values, since it is drawn off the UI thread. */
public interface Drawable {
  /** A plate that is ready, and is the same at any size. */
  record Fixed(Plate plate) implements Drawable {
    public Fixed(Figure figure) {
      this(Plate.of(figure));
    }

    @Override
    public Plate plate(int width, int height) {
      return plate;
    }
  }

  /** The plate for a window of this size in points. */
  Plate plate(int width, int height);

  /** The linked quantities, in metres, of a point that is given in the units of a panel's axes. */
  default Map<Axis.Quantity, Double> quantities(Panel panel, double x, double y) {
    var values = new HashMap<Axis.Quantity, Double>();
    Link.quantityOf(panel.x()).ifPresent(quantity -> values.put(quantity, 1000 * x));
    Link.quantityOf(panel.y()).ifPresent(quantity -> values.put(quantity, 1000 * y));
    return values;
  }

  /**
   * The inverse of {@link #quantities}, with NaN along an axis for which the point has no value.
   */
  default Point2D place(Panel panel, Map<Axis.Quantity, Double> point) {
    return new Point2D.Double(
        point.getOrDefault(panel.x().quantity(), Double.NaN) / 1000,
        point.getOrDefault(panel.y().quantity(), Double.NaN) / 1000);
  }
}
