package org.ohmbeam.core.internal.codec;

import java.util.List;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;

/**
 * The bytes of a survey: its frequencies, sources and receivers, then four indices for each row.
 */
final class SurveyBytes {
  static final ValueCodec<Vec3> POINT =
      new ValueCodec<>(
          (out, point) -> out.number(point.x()).number(point.y()).number(point.z()),
          in -> new Vec3(in.number(), in.number(), in.number()));

  private static final ValueCodec<Source> SOURCE =
      new ValueCodec<>(
          (out, s) ->
              out.text(s.name())
                  .put(POINT, s.centre())
                  .number(s.azimuth())
                  .number(s.dip())
                  .number(s.length())
                  .count(s.type().ordinal())
                  .put(POINT.list(), s.path()),
          in ->
              new Source(
                  in.text(),
                  in.get(POINT),
                  in.number(),
                  in.number(),
                  in.number(),
                  Source.Type.values()[in.count()],
                  in.get(POINT.list())));

  private static final ValueCodec<Receiver> RECEIVER =
      new ValueCodec<>(
          (out, r) ->
              out.text(r.name())
                  .put(POINT, r.position())
                  .number(r.azimuth())
                  .number(r.dip())
                  .number(r.roll())
                  .number(r.length()),
          in ->
              new Receiver(
                  in.text(), in.get(POINT), in.number(), in.number(), in.number(), in.number()));

  private SurveyBytes() {}

  static void write(ValueOutput out, Survey survey) {
    out.numbers(survey.frequencies().size(), survey.frequencies()::get)
        .put(SOURCE.list(), survey.sources())
        .put(RECEIVER.list(), survey.receivers())
        .count(survey.size());
    for (int row = 0; row < survey.size(); row++) {
      out.count(survey.frequencyIndex(row))
          .count(survey.sourceIndex(row))
          .count(survey.receiverIndex(row))
          .count(survey.component(row).ordinal());
    }
  }

  static Survey survey(ValueInput in) {
    double[] frequencies = in.numbers();
    List<Source> sources = in.get(SOURCE.list());
    List<Receiver> receivers = in.get(RECEIVER.list());
    Component[] components = Component.values();
    var survey = new Survey.Builder();
    for (int left = in.count(); left > 0; left--) {
      survey.add(
          frequencies[in.count()],
          sources.get(in.count()),
          receivers.get(in.count()),
          components[in.count()]);
    }
    return survey.build();
  }
}
