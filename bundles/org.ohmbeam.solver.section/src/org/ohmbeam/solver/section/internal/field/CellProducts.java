package org.ohmbeam.solver.section.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.solver.section.internal.algebra.Panels;
import org.ohmbeam.solver.section.internal.algebra.RowUpdate;
import org.ohmbeam.solver.section.internal.algebra.Substitution;

/**
 * Adds one wavenumber's part to the derivatives of the data. By reciprocity, the derivative of a
 * datum by an element's conductivity is the integral over the element of the source's field times
 * the field that the receiver would send out. One instance serves one thread.
 */
final class CellProducts implements Substitution.Visitor {
  /** The terms of four neighbouring few stations, and the panels that hold their partners. */
  private record Batch(
      int first,
      int firstPanel,
      int endPanel,
      int[] few,
      int[] many,
      int[] rows,
      double[] weights) {}

  private final SectionSystem system;
  private final RowUpdate update;
  private final int wavenumber;
  private final SectionSystem.Wanted wanted;
  private final float[][] columns;
  private final List<Batch> batches = new ArrayList<>();
  private final double[] matrix = new double[2 * SectionSystem.LARGEST * SectionSystem.LARGEST];
  private final double[] factors = new double[RowUpdate.FACTORS * SectionSystem.LARGEST];
  private final double[] work;
  private final Map<Integer, Panels> layouts = new HashMap<>();

  /**
   * Prepares the products.
   *
   * @param columns the columns of J, each with the real and the imaginary part of every row
   */
  CellProducts(
      SectionSystem system,
      RowUpdate update,
      int wavenumber,
      SectionSystem.Wanted wanted,
      float[][] columns) {
    this.system = system;
    this.update = update;
    this.wavenumber = wavenumber;
    this.wanted = wanted;
    this.columns = columns;
    work =
        new double
            [Panels.ROW
                * (2 * SectionSystem.LARGEST + Panels.BLOCK)
                * Panels.count(system.order.stations)];
    system.pairings.terms.stream()
        .filter(term -> term.weights()[wavenumber] != 0)
        .collect(
            Collectors.groupingBy(
                term -> term.few() / Panels.BLOCK, TreeMap::new, Collectors.toList()))
        .forEach(
            (block, terms) -> {
              int[] many = terms.stream().mapToInt(Pairings.Term::many).toArray();
              batches.add(
                  new Batch(
                      block * Panels.BLOCK,
                      Arrays.stream(many).min().orElseThrow() / Panels.WIDTH,
                      Arrays.stream(many).max().orElseThrow() / Panels.WIDTH + 1,
                      terms.stream().mapToInt(Pairings.Term::few).toArray(),
                      many,
                      terms.stream().mapToInt(Pairings.Term::row).toArray(),
                      terms.stream().mapToDouble(term -> term.weights()[wavenumber]).toArray()));
            });
  }

  @Override
  public boolean wants(int element) {
    return wanted.horizontal()[element] != Ties.FIXED || wanted.vertical()[element] != Ties.FIXED;
  }

  /**
   * The work matrix holds the fields, then the fields times the derivative, then one block of
   * products.
   */
  @Override
  public void visit(int element, Panels fields, int[] places) {
    int size = 2 * system.elements().get(element).size();
    Panels own =
        layouts.computeIfAbsent(
            size,
            key ->
                new Panels(
                    work,
                    Panels.rectangle(
                        0, 2 * Panels.padded(size) + Panels.BLOCK, system.order.stations)));
    for (int row = 0; row < size; row++) {
      own.copyRow(row, fields, places[row]);
    }
    StrikeMedium medium = system.medium(wavenumber, wanted.resistivity().apply(element));
    int horizontal = wanted.horizontal()[element];
    int vertical = wanted.vertical()[element];
    if (horizontal == vertical) {
      add(element, medium.byHorizontal().plus(medium.byVertical()), own, columns[horizontal]);
    }
    for (boolean byVertical : new boolean[] {false, true}) {
      int column = byVertical ? vertical : horizontal;
      if (column != Ties.FIXED) {
        if (horizontal != vertical) {
          add(
              element,
              byVertical ? medium.byVertical() : medium.byHorizontal(),
              own,
              columns[column]);
        }
        for (SectionSystem.Contact contact : system.contacts.getOrDefault(element, List.of())) {
          add(contact, medium.readingBy(contact.dipole(), byVertical), own, size, columns[column]);
        }
      }
    }
  }

  /** Adds uᵀ D u′ for each pair of stations, where D is the derivative of the element's matrix. */
  private void add(int element, StrikeMedium.Factors derivative, Panels own, float[] column) {
    int size = 2 * system.elements().get(element).size();
    int weighted = Panels.padded(size);
    int products = 2 * weighted;
    int fewPanels = Panels.count(system.order.few);
    derivative.write(system.integrals.get(element), size / 2, matrix);
    for (int block = 0; block < size; block += Panels.BLOCK) {
      for (int p = 0; p < size; p++) {
        System.arraycopy(
            matrix, 2 * (p * size + block), factors, RowUpdate.FACTORS * p, RowUpdate.FACTORS);
      }
      own.clearBlock(weighted + block, 0, fewPanels);
      update.add(own, 0, fewPanels, weighted + block, 0, size, factors);
    }
    for (Batch batch : batches) {
      for (int p = 0; p < size; p++) {
        int at = own.at(weighted + p, batch.first);
        for (int r = 0; r < Panels.BLOCK; r++) {
          factors[RowUpdate.FACTORS * p + 2 * r] = work[at + r];
          factors[RowUpdate.FACTORS * p + 2 * r + 1] = work[at + r + Panels.WIDTH];
        }
      }
      own.clearBlock(products, batch.firstPanel, batch.endPanel);
      update.add(own, batch.firstPanel, batch.endPanel, products, 0, size, factors);
      for (int n = 0; n < batch.rows.length; n++) {
        int at = own.at(products + batch.few[n] - batch.first, batch.many[n]);
        column[2 * batch.rows[n]] += (float) (batch.weights[n] * work[at]);
        column[2 * batch.rows[n] + 1] += (float) (batch.weights[n] * work[at + Panels.WIDTH]);
      }
    }
  }

  /** What a station reads depends on the conductivity around it too, which matters on land. */
  private void add(
      SectionSystem.Contact contact, Complex[] reading, Panels own, int size, float[] column) {
    Complex[] weights =
        IntStream.range(0, size).mapToObj(n -> contact.weight(reading, n)).toArray(Complex[]::new);
    for (Batch batch : batches) {
      for (int n = 0; n < batch.rows.length; n++) {
        if (batch.few[n] == contact.station() || batch.many[n] == contact.station()) {
          int other = batch.few[n] + batch.many[n] - contact.station();
          Complex sum = Complex.ZERO;
          for (int row = 0; row < size; row++) {
            sum =
                sum.plus(
                    weights[row].times(
                        new Complex(
                            work[own.at(row, other)], work[own.at(row, other) + Panels.WIDTH])));
          }
          column[2 * batch.rows[n]] += (float) (batch.weights[n] * sum.re());
          column[2 * batch.rows[n] + 1] += (float) (batch.weights[n] * sum.im());
        }
      }
    }
  }
}
