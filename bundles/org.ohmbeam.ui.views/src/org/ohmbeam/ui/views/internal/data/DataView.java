package org.ohmbeam.ui.views.internal.data;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.result.Panel;
import org.ohmbeam.core.result.Table;
import org.ohmbeam.model.edit.internal.build.Masks;
import org.ohmbeam.plot.internal.Figures;
import org.ohmbeam.ui.internal.session.BackgroundWork;
import org.ohmbeam.ui.internal.session.Link;
import org.ohmbeam.ui.internal.session.Session;
import org.ohmbeam.ui.internal.widget.Drawable;
import org.ohmbeam.ui.internal.widget.FigureCanvas;
import org.ohmbeam.ui.internal.widget.FigureMenu;
import org.ohmbeam.ui.internal.widget.LinkedView;
import org.ohmbeam.ui.internal.widget.Widgets;
import org.ohmbeam.ui.internal.widget.WindowedTable;

/**
 * Shows data station by station, as pseudosections and as a table, and lets the user compare and
 * mask them.
 */
public final class DataView extends LinkedView {
  @Override
  protected Consumer<Session.Change> create(Composite parent) {
    return new Pane(parent)::refresh;
  }

  private final class Pane implements FigureCanvas.Mouse {
    private final Combo sets;
    private final Combo channels;
    private final Combo kinds;
    private final Button lasso;
    private final Combo gathers;
    private final WindowedTable stations;
    private final FigureCanvas canvas;
    private final WindowedTable table;
    private final BackgroundWork<LoadedData.Request, LoadedData> loader;
    private final DataChoice choice = new DataChoice();
    private Optional<DataPicture> picture = Optional.empty();
    private String gatheredFor = "";

    Pane(Composite parent) {
      Composite bar = Widgets.bar(parent, 6);
      Runnable refresh = () -> refresh(Session.Change.RESULTS);
      sets =
          Widgets.combo(
              bar,
              "The data",
              name -> session().ifPresent(open -> choice.choose(open, name, isPinned(), refresh)));
      channels =
          Widgets.combo(
              bar,
              "The component and the frequency",
              text -> session().ifPresent(open -> open.link().selectChannel(text)));
      kinds = Widgets.combo(bar, "What to show", text -> refresh.run());
      GridDataFactory.fillDefaults().grab(true, false).hint(130, SWT.DEFAULT).applyTo(kinds);
      Widgets.fill(
          kinds, Stream.of(DataPicture.Kind.values()).map(kind -> kind.label).toList(), "");
      addMenus(bar, refresh);
      lasso =
          Widgets.button(
              bar,
              SWT.TOGGLE,
              "Lasso",
              "Draw round data to mask them, or round masked ones to bring them back",
              on -> {});
      var body = new Composite(parent, SWT.NONE);
      GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
      GridLayoutFactory.fillDefaults().numColumns(2).spacing(2, 0).applyTo(body);
      var side = new Composite(body, SWT.NONE);
      GridDataFactory.fillDefaults().hint(170, 50).applyTo(side);
      GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(side);
      gathers =
          Widgets.combo(
              side,
              "Whose gathers to show. F7 and F8 step through the receivers",
              text -> refresh.run());
      Widgets.fill(gathers, List.of("Receivers", "Shots"), "");
      stations = new WindowedTable(side, this::pickStation);
      GridDataFactory.fillDefaults().grab(true, true).applyTo(stations);
      canvas = new FigureCanvas(body, () -> session(), this);
      table = new WindowedTable(body, this::pickRow);
      GridDataFactory.fillDefaults().grab(true, true).applyTo(table);
      Widgets.setShown(table, false);
      loader = new BackgroundWork<>(parent, "Loading data", LoadedData::new, refresh);
      FigureMenu.add(
          DataView.this,
          List.of(canvas, table.control()),
          this::exportable,
          () -> canvas.drawing().map(Figures.Picture::plate));
    }

    private void addMenus(Composite bar, Runnable refresh) {
      Widgets.menuButton(
          bar,
          "Compare",
          "Other data, scenarios and inversions to draw with these",
          menu -> session().ifPresent(open -> choice.offer(menu, open, refresh)));
      Widgets.menuButton(
          bar,
          "Mask",
          "Leave data out by a rule, or switch a rule",
          menu ->
              session()
                  .filter(open -> open.study().isPresent())
                  .ifPresent(
                      open ->
                          picture.ifPresent(
                              shown -> new MaskMenu(open, bar.getShell(), shown).fill(menu))));
    }

    private DataPicture.Kind kind() {
      return DataPicture.Kind.values()[kinds.getSelectionIndex()];
    }

    private Optional<FigureMenu.Exportable> exportable() {
      Optional<Table> rows =
          Optional.of(table.table()).filter(own -> kind() == DataPicture.Kind.TABLE);
      return picture.flatMap(
          shown ->
              session()
                  .map(
                      open ->
                          (export, file) -> {
                            if (export == FigureMenu.Export.CSV && rows.isPresent()) {
                              open.catalogue().formats().write(rows.get(), file);
                            } else {
                              FigureMenu.write(
                                  open.catalogue(),
                                  shown.plate(0, 0).coloured(open.looks().colourings()),
                                  export,
                                  file);
                            }
                          }));
    }

    void refresh(Session.Change change) {
      canvas.redraw();
      if (change == Session.Change.CURSOR) {
        return;
      }
      Optional<Session> open = session();
      open.filter(own -> !isPinned()).ifPresent(choice::follow);
      Widgets.fill(
          sets, open.map(DataChoice::names).orElse(List.of()), open.map(choice::name).orElse(""));
      Optional<LoadedData.Request> request = open.flatMap(choice::request);
      if (request.isPresent() || sets.getItemCount() == 0) {
        loader.ask(request);
      }
      picture =
          loader
              .answer()
              .filter(data -> data.survey.size() > 0)
              .flatMap(data -> open.map(own -> pictureOf(data, own.link())));
      Widgets.setShown(canvas, kind() != DataPicture.Kind.TABLE || picture.isEmpty());
      Widgets.setShown(table, kind() == DataPicture.Kind.TABLE && picture.isPresent());
      boolean stale =
          open.filter(own -> !own.hasCurrentData() || loader.isPending() || request.isEmpty())
              .isPresent();
      table.control().setEnabled(!stale);
      boolean lacking =
          kind().needsComparison()
              && picture.filter(shown -> shown.data().others.isEmpty()).isPresent();
      canvas.display(
          picture.filter(shown -> !lacking).map(Drawable.class::cast),
          lacking ? "Choose something under Compare." : notice(stale),
          stale);
    }

    /** Fills the lists for some data, and returns what the controls ask for. */
    private DataPicture pictureOf(LoadedData data, Link link) {
      if (!data.name.equals(gatheredFor)) {
        gatheredFor = data.name;
        // A land survey has few sources, so a receiver's gather would be only a point or two.
        int shots = data.survey.sources().size();
        gathers.select(shots < 10 && data.survey.receivers().size() > shots ? 1 : 0);
      }
      boolean byShot = gathers.getSelectionIndex() == 1;
      Widgets.fill(channels, List.copyOf(data.channels.keySet()), link.channel());
      Table list = data.stationTable(byShot);
      IntFunction<String> names = ((Table.Text) list.columns().get(0)).values();
      String wanted = (byShot ? link.shot() : link.receiver()).map(Link.Station::name).orElse("");
      int index =
          IntStream.range(0, list.rows())
              .filter(n -> names.apply(n).equals(wanted))
              .findFirst()
              .orElse(0);
      stations.show(list);
      stations.select(index);
      if (kind() == DataPicture.Kind.TABLE) {
        table.show(data.table());
      }
      return new DataPicture(
          data, kind(), data.channel(link.channel()), byShot, names.apply(index), link.zoom());
    }

    /** The text to show over the figure, which says why it is missing or not final. */
    private String notice(boolean stale) {
      if (!loader.failure().isEmpty()) {
        return loader.failure();
      } else if (sets.getItemCount() == 0) {
        return "There are no data. Import some, or insert a simulation.";
      }
      return !stale
          ? ""
          : session().filter(open -> open.hasCurrentData() || open.isRunning()).isPresent()
              ? "Running…"
              : "Out of date: press Run.";
    }

    private void pickStation(int index) {
      picture.ifPresent(
          shown -> {
            String name = ((Table.Text) stations.table().columns().get(0)).values().apply(index);
            Survey survey = shown.data().survey;
            IntStream.range(0, survey.size())
                .filter(
                    row ->
                        name.equals(
                            shown.byShot()
                                ? survey.source(row).name()
                                : survey.receiver(row).name()))
                .findFirst()
                .ifPresent(row -> pick(shown.data(), row, shown.byShot()));
          });
    }

    private void pickRow(int row) {
      picture.ifPresent(
          shown -> Stream.of(true, false).forEach(shot -> pick(shown.data(), row, shot)));
    }

    private void pick(LoadedData data, int row, boolean shot) {
      Link link = session().orElseThrow().link();
      if (shot) {
        link.selectShot(data.station(row, true));
      } else {
        link.selectReceiver(data.station(row, false), Map.of());
      }
    }

    private Optional<DataPicture> onScreen() {
      return canvas.shown().map(shown -> (DataPicture) shown.drawable());
    }

    @Override
    public void clicked(Panel panel, Point2D at) {
      onScreen()
          .ifPresent(
              shown -> {
                IntFunction<Point2D> places = shown.places(0);
                Arrays.stream(
                        shown.rows(
                            Math.max(0, canvas.figure().orElseThrow().panels().indexOf(panel))))
                    .boxed()
                    .min(
                        Comparator.comparingDouble(
                            row ->
                                shown.kind().isPseudosection()
                                    ? places.apply(row).distance(at)
                                    : Math.abs(places.apply(row).getX() - at.getX())))
                    .ifPresent(
                        row ->
                            Stream.of(true, false).forEach(shot -> pick(shown.data(), row, shot)));
              });
    }

    @Override
    public FigureCanvas.Pen pen() {
      return lasso.getSelection() ? FigureCanvas.Pen.LASSO : FigureCanvas.Pen.BOX;
    }

    @Override
    public boolean dragged(FigureCanvas.Stroke stroke) {
      onScreen()
          .filter(shown -> lasso.getSelection())
          .ifPresent(
              shown -> {
                IntFunction<Point2D> places = shown.places(stroke.index());
                int[] inside =
                    Arrays.stream(shown.rows(stroke.index()))
                        .filter(
                            row ->
                                stroke
                                    .inside()
                                    .test(places.apply(row).getX(), places.apply(row).getY()))
                        .toArray();
                session()
                    .ifPresent(
                        open ->
                            open.study()
                                .ifPresent(
                                    study ->
                                        open.history()
                                            .edit(
                                                "Mask",
                                                () ->
                                                    Masks.toggle(
                                                        study,
                                                        shown.data().name,
                                                        shown.data().survey,
                                                        inside))));
              });
      return lasso.getSelection();
    }
  }
}
