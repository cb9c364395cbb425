package org.ohmbeam.solver.section.internal.algebra;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Progress;

/**
 * Finds the field −A⁻¹l of every station in every element, with one station in each vector lane.
 * The fields are handed over element by element and never stored whole. One instance serves one
 * thread.
 */
public final class Substitution {
  /** Takes the fields. */
  public interface Visitor {
    /** Whether the fields in an element are needed. */
    boolean wants(int element);

    /**
     * Is given the fields in an element.
     *
     * @param fields has a column for each station
     * @param places the row of each of the element's field unknowns
     */
    void visit(int element, Panels fields, int[] places);
  }

  private final Dissection order;
  private final RowUpdate update;
  private final Elimination elimination;
  private final double[] stack;
  private final double[] factors;

  /** The rows of each front's pivots. The arrays are used again for the next system. */
  private final Map<Dissection.Part, Panels> factor = new IdentityHashMap<>();

  public Substitution(Dissection order, RowUpdate update) {
    this.order = order;
    this.update = update;
    elimination = new Elimination(order, update);
    stack = new double[deepest(order.root)];
    factors = new double[RowUpdate.FACTORS * Elimination.widest(order.root)];
  }

  private int deepest(Dissection.Part part) {
    return Math.addExact(
        Math.multiplyExact(Panels.ROW * Panels.padded(part.fields()), Panels.count(order.stations)),
        part.children().stream().mapToInt(this::deepest).max().orElse(0));
  }

  /** Factorises a system, and shows the fields of all stations to the visitor. */
  public void run(Elimination.Elements elements, Visitor visitor, Progress progress) {
    elimination.run(elements, this::keep, progress);
    descend(order.root, fieldsOf(order.root, 0), visitor, progress);
  }

  private void keep(Dissection.Part part, Panels front) {
    Panels rows =
        factor.computeIfAbsent(
            part,
            own -> {
              int[] starts = Panels.upperPart(0, own.pivots(), own.unknowns().length);
              return new Panels(new double[starts[starts.length - 1]], starts);
            });
    for (int panel = 0; panel < rows.count(); panel++) {
      int start = rows.starts()[panel];
      System.arraycopy(
          front.data(),
          front.starts()[panel],
          rows.data(),
          start,
          rows.starts()[panel + 1] - start);
    }
  }

  private Panels fieldsOf(Dissection.Part part, int first) {
    return new Panels(stack, Panels.rectangle(first, part.fields(), order.stations));
  }

  private static boolean isWanted(Dissection.Part part, Visitor visitor) {
    return Arrays.stream(part.elements()).anyMatch(visitor::wants)
        || part.children().stream().anyMatch(child -> isWanted(child, visitor));
  }

  /** The fields on the part's border are known on entry. */
  private void descend(Dissection.Part part, Panels fields, Visitor visitor, Progress progress) {
    progress.check();
    solve(part, Objects.requireNonNull(factor.get(part)), fields);
    for (int n = 0; n < part.elements().length; n++) {
      if (visitor.wants(part.elements()[n])) {
        visitor.visit(part.elements()[n], fields, part.places()[n]);
      }
    }
    for (int n = 0; n < part.children().size(); n++) {
      Dissection.Part child = part.children().get(n);
      if (isWanted(child, visitor)) {
        Panels inner = fieldsOf(child, fields.end());
        for (int row = child.pivots(); row < child.fields(); row++) {
          inner.copyRow(row, fields, part.places()[n][row - child.pivots()]);
        }
        descend(child, inner, visitor, progress);
      }
    }
  }

  /** Solves Σⱼ U(p, j) x(j) = 0 for each pivot p, where x is 1 for a column's own station. */
  private void solve(Dissection.Part part, Panels upper, Panels fields) {
    int pivots = part.pivots();
    for (int panel = 0; panel < fields.count(); panel++) {
      Arrays.fill(stack, fields.starts()[panel], fields.starts()[panel] + Panels.ROW * pivots, 0);
    }
    for (int block = Panels.padded(pivots) - Panels.BLOCK; block >= 0; block -= Panels.BLOCK) {
      int end = Math.min(block + Panels.BLOCK, pivots);
      Arrays.fill(factors, 0, RowUpdate.FACTORS * (part.fields() - end), 0);
      for (int p = block; p < end; p++) {
        Complex scale = minusInverse(upper, p);
        for (int j = end; j < part.fields(); j++) {
          multiply(upper, p, j, scale, factors, RowUpdate.FACTORS * (j - end) + 2 * (p - block), 1);
        }
        for (int j = part.fields(); j < part.unknowns().length; j++) {
          multiply(
              upper,
              p,
              j,
              scale,
              stack,
              fields.at(p, part.unknowns()[j] - order.fields),
              Panels.WIDTH);
        }
      }
      update.add(fields, 0, fields.count(), block, end, part.fields() - end, factors);
      for (int j = end - 1; j > block; j--) {
        Arrays.fill(factors, 0, RowUpdate.FACTORS, 0);
        for (int p = block; p < j; p++) {
          multiply(upper, p, j, minusInverse(upper, p), factors, 2 * (p - block), 1);
        }
        update.add(fields, 0, fields.count(), block, j, 1, factors);
      }
    }
  }

  private static Complex minusInverse(Panels upper, int pivot) {
    int at = upper.at(pivot, pivot);
    return Complex.ONE
        .negate()
        .over(new Complex(upper.data()[at], upper.data()[at + Panels.WIDTH]));
  }

  /** Writes scale × U(p, j) at an index, with its imaginary part {@code gap} later. */
  private static void multiply(
      Panels upper, int p, int j, Complex scale, double[] to, int index, int gap) {
    int at = upper.at(p, j);
    double re = upper.data()[at];
    double im = upper.data()[at + Panels.WIDTH];
    to[index] = re * scale.re() - im * scale.im();
    to[index + gap] = re * scale.im() + im * scale.re();
  }
}
