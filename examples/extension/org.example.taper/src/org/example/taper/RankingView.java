package org.example.taper;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.List;
import org.eclipse.ui.part.ViewPart;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.ui.StudyLink;

/**
 * The receivers of the selected analysis by falling significance. Picking one here or in any other
 * view picks it in all.
 */
public final class RankingView extends ViewPart {
  private List list;
  private Optional<StudyLink> link = Optional.empty();
  private Optional<Table> table = Optional.empty();
  private int[] rows = {};

  @Override
  public void createPartControl(Composite parent) {
    list = new List(parent, SWT.SINGLE | SWT.V_SCROLL);
    list.addListener(
        SWT.Selection,
        event ->
            table
                .filter(t -> list.getSelectionIndex() >= 0)
                .ifPresent(t -> pick(t, rows[list.getSelectionIndex()])));
    StudyLink.follow(getSite(), list, this::show);
  }

  @Override
  public void setFocus() {
    list.setFocus();
  }

  private void show(Optional<StudyLink> now) {
    link = now;
    Optional<Table> next =
        link.flatMap(StudyLink::results)
            .flatMap(
                results ->
                    results.tables().stream()
                        .filter(t -> t.has("receiver") && t.has("z"))
                        .findFirst());
    if (!next.equals(table)) {
      table = next;
      double[] z = table.map(t -> t.numbers("z")).orElse(new double[0]);
      rows =
          IntStream.range(0, z.length)
              .boxed()
              .sorted(Comparator.comparingDouble(row -> -z[row]))
              .mapToInt(row -> row)
              .toArray();
      list.setItems(
          Arrays.stream(rows)
              .mapToObj(row -> name(row) + ": z = " + Numbers.rounded(z[row], 3))
              .toArray(String[]::new));
    }
    Optional<String> picked = link.flatMap(StudyLink::receiver);
    IntStream.range(0, rows.length)
        .filter(n -> picked.equals(Optional.of(name(rows[n]))))
        .findFirst()
        .ifPresent(list::setSelection);
  }

  private String name(int row) {
    return table.orElseThrow().text("receiver", row);
  }

  private void pick(Table from, int row) {
    link.ifPresent(
        study ->
            study.selectReceiver(
                name(row),
                new Vec3(
                    from.numbers("receiver_x")[row],
                    from.numbers("receiver_y")[row],
                    from.numbers("receiver_z")[row])));
  }
}
