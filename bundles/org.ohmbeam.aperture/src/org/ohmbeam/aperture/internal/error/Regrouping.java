package org.ohmbeam.aperture.internal.error;

import org.ohmbeam.aperture.internal.provisional.Values;
import org.ohmbeam.core.Complex;

/** Makes the rows that are summed from the recorded ones, as virtual receivers do. It is linear. */
public interface Regrouping {
  /** Takes one recorded row's share in a summed row. */
  interface Share {
    void accept(int recorded, Complex factor);
  }

  /** How many rows there are to sum. */
  int size();

  /**
   * Gives the recorded rows of which a summed row is made. A row that is only filled in has none.
   */
  void shares(int row, Share share);

  /** The recorded rows themselves. */
  static Regrouping none(int rows) {
    return new Regrouping() {
      @Override
      public int size() {
        return rows;
      }

      @Override
      public void shares(int row, Share share) {
        share.accept(row, Complex.ONE);
      }

      @Override
      public Values change(Values recorded) {
        return recorded;
      }
    };
  }

  /** What a change of the recorded values does to the summed rows. */
  default Values change(Values recorded) {
    Values changed = Values.zeros(size());
    for (int row = 0; row < size(); row++) {
      int own = row;
      shares(row, (from, factor) -> changed.add(own, recorded.get(from).times(factor)));
    }
    return changed;
  }
}
