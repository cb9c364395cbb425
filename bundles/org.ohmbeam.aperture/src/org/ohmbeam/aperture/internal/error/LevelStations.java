package org.ohmbeam.aperture.internal.error;

import java.util.ArrayList;
import java.util.List;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Earth;

/** Stand-ins for the stations of a survey, over an earth's layers once those are made level. */
public final class LevelStations {
  /** Stations at more different depths than this are gathered, since each depth costs a table. */
  private static final int FEW_DEPTHS = 4;

  /** In the order of the survey's own. */
  final List<Source> sources = new ArrayList<>();

  final List<Receiver> receivers = new ArrayList<>();
  private final Survey data;

  public LevelStations(Earth earth, Survey data) {
    this.data = data;
    double[] sourceDepths = depths(earth, data.sources().stream().map(Source::centre).toList());
    double[] receiverDepths =
        depths(earth, data.receivers().stream().map(Receiver::position).toList());
    boolean irregular =
        data.sources().stream().map(s -> List.of(s.dip(), s.length())).distinct().count()
            > FEW_DEPTHS;
    for (Source s : data.sources()) {
      // A wire that dips needs a table for each depth along it, so slight dips are left out.
      double dip = irregular ? 30 * Math.rint(s.dip() / 30) + 0.0 : s.dip();
      var centre = new Vec3(s.centre().x(), s.centre().y(), sourceDepths[sources.size()]);
      sources.add(s.movedTo(centre).turnedTo(s.azimuth(), dip));
    }
    for (Receiver r : data.receivers()) {
      receivers.add(
          r.movedTo(
              new Vec3(r.position().x(), r.position().y(), receiverDepths[receivers.size()])));
    }
  }

  /** The survey with the stand-ins for its stations. */
  public Survey survey() {
    var builder = new Survey.Builder();
    for (int row = 0; row < data.size(); row++) {
      builder.add(
          data.frequency(row),
          sources.get(data.sourceIndex(row)),
          receivers.get(data.receiverIndex(row)),
          data.component(row));
    }
    return builder.build();
  }

  /** A station keeps its distance from the sea surface or from the ground, whichever is nearer. */
  private static double[] depths(Earth earth, List<Vec3> stations) {
    double level = earth.levelled().groundAt(0, 0);
    boolean gathered =
        !earth.isFlat() || stations.stream().mapToDouble(Vec3::z).distinct().count() > FEW_DEPTHS;
    return stations.stream()
        .mapToDouble(
            at -> {
              double height = earth.groundAt(at.x(), at.y()) - at.z();
              if (!gathered) {
                return at.z();
              } else if (earth.isMarine() && at.z() > 0 && at.z() < height) {
                return Math.min(level / 2, Math.max(1, rounded(at.z(), 1.5)));
              }
              return height < 0
                  ? level + rounded(-height, 1.2)
                  : level
                      - Math.min(
                          rounded(height, 1.5),
                          earth.isMarine() && at.z() > 0 ? level / 2 : Double.POSITIVE_INFINITY);
            })
        .toArray();
  }

  /** Rounds a distance in metres to steps that grow by a factor, of which the first is zero. */
  private static double rounded(double distance, double factor) {
    return 10 * (Math.pow(factor, Math.rint(Math.log1p(distance / 10) / Math.log(factor))) - 1);
  }
}
