package org.ohmbeam.solver.section.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ohmbeam.core.Complex;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Resistivity;
import org.ohmbeam.core.internal.provisional.Parallel;
import org.ohmbeam.core.internal.provisional.Ties;
import org.ohmbeam.core.internal.provisional.Transect;
import org.ohmbeam.solver.section.internal.algebra.Dissection;
import org.ohmbeam.solver.section.internal.algebra.Elimination;
import org.ohmbeam.solver.section.internal.algebra.Panels;
import org.ohmbeam.solver.section.internal.algebra.RowUpdate;
import org.ohmbeam.solver.section.internal.algebra.Substitution;
import org.ohmbeam.solver.section.internal.mesh.Element;
import org.ohmbeam.solver.section.internal.mesh.Polynomials;
import org.ohmbeam.solver.section.internal.mesh.Resolving;
import org.ohmbeam.solver.section.internal.mesh.SectionMesh;

/**
 * The equations of one frequency on one mesh. It is built once, and then serves every wavenumber
 * and any resistivities of the elements. Threads may share it.
 */
public final class SectionSystem {
  /**
   * A dipole in an element.
   *
   * @param slot the position of its station among the element's unknowns
   * @param shapes see {@link Element#at}
   */
  record Contact(int station, int slot, Dipole dipole, double[][] shapes) {
    /** The weight of one of the element's field unknowns in a {@link StrikeMedium#reading}. */
    Complex weight(Complex[] reading, int unknown) {
      int first = 3 * (unknown % 2);
      return reading[first]
          .times(shapes[0][unknown / 2])
          .plus(reading[first + 1].times(shapes[1][unknown / 2]))
          .plus(reading[first + 2].times(shapes[2][unknown / 2]));
    }
  }

  /**
   * The derivatives that are wanted.
   *
   * @param horizontal for each element, the column of J that its ln ρh belongs to, or {@link
   *     Ties#FIXED}
   * @param vertical the same for ln ρv
   */
  public record Wanted(
      IntFunction<Resistivity> resistivity, int[] horizontal, int[] vertical, int columns) {}

  /** The most unknowns that an element has. */
  static final int LARGEST = 2 * Polynomials.COUNT * Polynomials.COUNT;

  final double frequency;
  final int rows;
  final Pairings pairings;
  final Dissection order;
  final List<ElementIntegrals> integrals;
  final Map<Integer, List<Contact>> contacts = new HashMap<>();
  private final SectionMesh mesh;

  /**
   * Meshes an earth for the rows of one frequency.
   *
   * @param fineness see {@link Resolving}
   * @param exact see {@link SectionMesh}
   */
  public SectionSystem(Earth earth, Transect plane, Survey survey, double fineness, boolean exact) {
    frequency = survey.frequency(0);
    rows = survey.size();
    pairings = new Pairings(earth, plane, survey, fineness);
    mesh = new SectionMesh(earth, plane, pairings.rules, exact);
    int fields = 2 * mesh.functions();
    int[][] unknowns =
        mesh.elements.stream()
            .map(
                e ->
                    IntStream.range(0, 2 * e.size())
                        .map(n -> 2 * e.unknowns()[n / 2] + n % 2)
                        .toArray())
            .toArray(int[][]::new);
    for (int station = 0; station < pairings.stations.size(); station++) {
      for (Dipole dipole : pairings.stations.get(station)) {
        SectionMesh.Place place = mesh.locate(dipole.y(), dipole.z());
        int[] own = unknowns[place.element()];
        if (own[own.length - 1] != fields + station) {
          own = IntStream.concat(Arrays.stream(own), IntStream.of(fields + station)).toArray();
          unknowns[place.element()] = own;
        }
        contacts
            .computeIfAbsent(place.element(), element -> new ArrayList<>())
            .add(
                new Contact(
                    station,
                    own.length - 1,
                    dipole,
                    mesh.elements.get(place.element()).at(place.xi(), place.eta())));
      }
    }
    order =
        new Dissection(unknowns, mesh.positions(), fields, pairings.few, pairings.stations.size());
    integrals = mesh.elements.stream().map(ElementIntegrals::of).toList();
  }

  public List<Element> elements() {
    return mesh.elements;
  }

  public int unknowns() {
    return order.fields;
  }

  public int wavenumbers() {
    return pairings.wavenumbers.values.length;
  }

  /**
   * The data, with real and imaginary parts in turn.
   *
   * @param resistivity that of each element
   */
  public double[] values(IntFunction<Resistivity> resistivity, Progress progress) {
    var idle = new ConcurrentLinkedQueue<Elimination>();
    RowUpdate update = RowUpdate.fastest();
    List<double[]> parts =
        Parallel.map(
            wavenumbers(),
            progress,
            "2.5D fields at " + Numbers.brief(frequency) + " Hz",
            n -> {
              Elimination elimination =
                  Optional.ofNullable(idle.poll()).orElseGet(() -> new Elimination(order, update));
              Elimination.Coupled fields = elimination.run(equations(n, resistivity), progress);
              double[] part = new double[2 * rows];
              for (Pairings.Term term : pairings.terms) {
                Complex field = fields.between(term.few(), term.many());
                part[2 * term.row()] += term.weights()[n] * field.re();
                part[2 * term.row() + 1] += term.weights()[n] * field.im();
              }
              idle.add(elimination);
              return part;
            });
    double[] values = new double[2 * rows];
    parts.forEach(part -> Arrays.setAll(values, n -> values[n] + part[n]));
    return values;
  }

  /**
   * The part of J that comes from every {@code stride}-th wavenumber, column by column. It is
   * summed in single precision, which is ample for derivatives and halves the memory.
   */
  public float[][] derivatives(Wanted wanted, int first, int stride, Progress progress) {
    float[][] columns = new float[wanted.columns][2 * rows];
    RowUpdate update = RowUpdate.fastest();
    var substitution = new Substitution(order, update);
    for (int n = first; n < wavenumbers(); n += stride) {
      substitution.run(
          equations(n, wanted.resistivity),
          new CellProducts(this, update, n, wanted, columns),
          progress);
    }
    return columns;
  }

  StrikeMedium medium(int wavenumber, Resistivity resistivity) {
    return StrikeMedium.of(resistivity, frequency, pairings.wavenumbers.values[wavenumber]);
  }

  /** The equations at the wavenumber of this index, for one thread. */
  Elimination.Elements equations(int wavenumber, IntFunction<Resistivity> resistivity) {
    double[] matrix = new double[2 * LARGEST * LARGEST];
    return (front, element, places) -> {
      int size = 2 * mesh.elements.get(element).size();
      StrikeMedium medium = medium(wavenumber, resistivity.apply(element));
      medium.equations().write(integrals.get(element), size / 2, matrix);
      double[] data = front.data();
      for (int j = 0; j < size; j++) {
        int column = front.at(0, places[j]);
        for (int i = 0; i < size; i++) {
          if (places[i] <= places[j]) {
            data[column + Panels.ROW * places[i]] += matrix[2 * (j * size + i)];
            data[column + Panels.ROW * places[i] + Panels.WIDTH] += matrix[2 * (j * size + i) + 1];
          }
        }
      }
      for (Contact contact : contacts.getOrDefault(element, List.of())) {
        Complex[] reading = medium.reading(contact.dipole);
        for (int i = 0; i < size; i++) {
          Complex weight = contact.weight(reading, i);
          int at = front.at(places[i], places[contact.slot]);
          data[at] += weight.re();
          data[at + Panels.WIDTH] += weight.im();
        }
      }
    };
  }
}
