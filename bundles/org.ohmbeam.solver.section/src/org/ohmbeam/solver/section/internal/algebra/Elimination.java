package org.ohmbeam.solver.section.internal.algebra;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;

/**
 * Eliminates the field unknowns of a complex symmetric system, front by front: A = LDLᵀ. Rows are
 * not exchanged, since conduction keeps the pivots away from zero. One instance serves one thread,
 * and one system after another.
 */
public final class Elimination {
  /** Supplies the system. */
  public interface Elements {
    /**
     * Adds an element's matrix to a front, on and above the diagonal.
     *
     * @param places the row and column of each of the element's unknowns
     */
    void addTo(Panels front, int element, int[] places);
  }

  private final Dissection order;
  private final RowUpdate update;
  private final double[] stack;
  private final double[] factors;

  /** The inverse of each pivot of the front in hand, with real and imaginary parts in turn. */
  private final double[] inverses;

  public Elimination(Dissection order, RowUpdate update) {
    this.order = order;
    this.update = update;
    stack = new double[deepest(order.root)];
    inverses = new double[2 * widest(order.root)];
    factors = new double[RowUpdate.FACTORS * widest(order.root)];
  }

  private static int deepest(Dissection.Part part) {
    int[] starts = Panels.upperPart(0, part.rows(), part.unknowns().length);
    return Math.addExact(
        starts[starts.length - 1],
        part.children().stream().mapToInt(Elimination::deepest).max().orElse(0));
  }

  static int widest(Dissection.Part part) {
    return Math.max(
        part.fields() + 1, part.children().stream().mapToInt(Elimination::widest).max().orElse(0));
  }

  /**
   * Eliminates all field unknowns. If A is their matrix and the vector l is a station's column, the
   * result gives −lᵀA⁻¹l′ for one of the few stations and any later station. It holds until the
   * next call.
   *
   * @param keep is shown each front once its pivots are eliminated
   */
  public Coupled run(
      Elements elements, BiConsumer<Dissection.Part, Panels> keep, Progress progress) {
    Panels last = front(order.root, 0, elements, keep, progress);
    int first = order.root.fields();
    return (few, other) -> {
      int at = last.at(first + few, first + other);
      return new Complex(stack[at], stack[at + Panels.WIDTH]);
    };
  }

  /** Eliminates as {@link #run(Elements, BiConsumer, Progress)} does, and keeps nothing. */
  public Coupled run(Elements elements, Progress progress) {
    return run(elements, (part, front) -> {}, progress);
  }

  /** The field that one station would measure of another. */
  public interface Coupled {
    Complex between(int few, int other);
  }

  private Panels front(
      Dissection.Part part,
      int first,
      Elements elements,
      BiConsumer<Dissection.Part, Panels> keep,
      Progress progress) {
    progress.check();
    var front = new Panels(stack, Panels.upperPart(first, part.rows(), part.unknowns().length));
    front.clear();
    for (int n = 0; n < part.elements().length; n++) {
      elements.addTo(front, part.elements()[n], part.places()[n]);
    }
    for (int n = 0; n < part.children().size(); n++) {
      Dissection.Part child = part.children().get(n);
      extend(front, child, front(child, front.end(), elements, keep, progress), part.places()[n]);
    }
    eliminate(front, part.pivots(), part.rows());
    keep.accept(part, front);
    return front;
  }

  /** Adds what a child's elimination has left to its parent's front. */
  private void extend(Panels front, Dissection.Part child, Panels left, int[] places) {
    double[] data = stack;
    int pivots = child.pivots();
    int[] targets = new int[Panels.WIDTH];
    for (int panel = pivots / Panels.WIDTH; panel < left.count(); panel++) {
      // The child's column in lane n is the one that has the place first + n.
      int first = panel * Panels.WIDTH - pivots;
      int end = Math.min(Panels.WIDTH, places.length - first);
      for (int lane = Math.max(0, -first); lane < end; lane++) {
        targets[lane] = front.at(0, places[first + lane]);
      }
      for (int i = 0; i < Math.min(first + end, child.rows() - pivots); i++) {
        int from = left.starts()[panel] + Panels.ROW * (pivots + i);
        int row = Panels.ROW * places[i];
        for (int lane = Math.max(0, i - first); lane < end; lane++) {
          data[targets[lane] + row] += data[from + lane];
          data[targets[lane] + row + Panels.WIDTH] += data[from + lane + Panels.WIDTH];
        }
      }
    }
  }

  /** Each block of rows first takes in all earlier pivots, and then its own one by one. */
  private void eliminate(Panels front, int pivots, int rows) {
    for (int block = 0; block < rows; block += Panels.BLOCK) {
      int panel = block / Panels.WIDTH;
      int earlier = Math.min(block, pivots);
      for (int p = 0; p < earlier; p++) {
        setFactors(p, front.at(p, block), p, 0);
      }
      update.add(front, panel, front.count(), block, 0, earlier, factors);
      for (int p = block; p < Math.min(block + Panels.BLOCK, pivots); p++) {
        double re = stack[front.at(p, p)];
        double im = stack[front.at(p, p) + Panels.WIDTH];
        inverses[2 * p] = re / (re * re + im * im);
        inverses[2 * p + 1] = -im / (re * re + im * im);
        if (p + 1 < block + Panels.BLOCK) {
          Arrays.fill(factors, 0, RowUpdate.FACTORS, 0);
          setFactors(0, front.at(p, block), p, p + 1 - block);
          update.add(front, panel, front.count(), block, p, 1, factors);
        }
      }
    }
  }

  /**
   * Sets the factors −U(p, r) / U(p, p) with which a pivot's row is added to the rows of a block.
   */
  private void setFactors(int slot, int entries, int pivot, int firstRow) {
    double a = inverses[2 * pivot];
    double b = inverses[2 * pivot + 1];
    for (int r = firstRow; r < Panels.BLOCK; r++) {
      double re = stack[entries + r];
      double im = stack[entries + r + Panels.WIDTH];
      factors[RowUpdate.FACTORS * slot + 2 * r] = im * b - re * a;
      factors[RowUpdate.FACTORS * slot + 2 * r + 1] = -re * b - im * a;
    }
  }
}
