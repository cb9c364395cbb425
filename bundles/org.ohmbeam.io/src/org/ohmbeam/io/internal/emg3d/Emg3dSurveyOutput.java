package org.ohmbeam.io.internal.emg3d;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ohmbeam.core.Progress;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Component;
import org.ohmbeam.core.data.DataSet;
import org.ohmbeam.core.data.Receiver;
import org.ohmbeam.core.data.Source;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.io.internal.Limits;

/** Lays data out as a survey of emg3d, whose sources have a unit moment. */
final class Emg3dSurveyOutput {
  private static final int LONGEST_NAME = 200;

  private Emg3dSurveyOutput() {}

  /** The entries of the survey's HDF5 group. The data must be in the file's frame already. */
  static Map<String, Object> of(DataSet data, Progress progress) {
    Survey survey = data.survey();
    if (survey.receivers().stream().anyMatch(receiver -> receiver.length() > 0)) {
      progress.warn("emg3d's receivers are points, so the lengths of the antennas were left out.");
    }
    Map<String, Object> sources = sources(survey);
    var receivers = new LinkedHashMap<String, Object>();
    int[] column = addReceivers(survey, receivers);
    var frequencies = new LinkedHashMap<String, Object>();
    survey.frequencies().forEach(f -> frequencies.put("f-" + (frequencies.size() + 1), f));
    int[] shape = {sources.size(), receivers.size(), frequencies.size()};
    Map<String, Object> sets = dataSets(data, column, shape, progress);
    return Emg3dFormat.entries(
        Emg3dFormat.CLASS,
        "Survey",
        "sources",
        sources,
        "receivers",
        receivers,
        "frequencies",
        frequencies,
        "data",
        sets,
        "noise_floor",
        Emg3dFormat.NONE,
        "relative_error",
        Emg3dFormat.NONE,
        "name",
        Emg3dFormat.NONE,
        "date",
        Emg3dFormat.NONE,
        "info",
        Emg3dFormat.NONE);
  }

  private static Map<String, Object> sources(Survey survey) {
    var sources = new LinkedHashMap<String, Object>();
    for (Source source : survey.sources()) {
      if (!source.isStraight()) {
        put(sources, source.name(), loopOrPath(source));
        continue;
      }
      Map<String, Object> entries =
          Emg3dFormat.entries(
              Emg3dFormat.CLASS,
              source.length() > 0 ? "TxElectricDipole" : "TxElectricPoint",
              "coordinates",
              coordinates(source.centre(), source.azimuth(), source.dip()),
              "strength",
              source.length() > 0 ? 1 / source.length() : 1.0);
      if (source.length() > 0) {
        entries.put("length", source.length());
      }
      put(sources, source.name(), entries);
    }
    return sources;
  }

  /** emg3d makes a magnetic dipole a loop whose area is its length. */
  private static Map<String, Object> loopOrPath(Source source) {
    List<Vec3> corners = source.corners();
    return corners.isEmpty()
        ? Emg3dFormat.entries(
            Emg3dFormat.CLASS,
            "TxMagneticDipole",
            "coordinates",
            coordinates(source.centre(), source.azimuth(), source.dip()),
            "strength",
            1.0,
            "length",
            1.0)
        : Emg3dFormat.entries(
            Emg3dFormat.CLASS,
            "TxElectricWire",
            "coordinates",
            new Hdf5Output.Values(
                corners.stream()
                    .flatMapToDouble(at -> DoubleStream.of(at.x(), at.y(), at.z()))
                    .toArray(),
                false,
                corners.size(),
                3),
            "strength",
            1 / source.size());
  }

  /**
   * Adds one receiver for each component of each station, and returns the index of each row's
   * receiver.
   */
  private static int[] addReceivers(Survey survey, Map<String, Object> receivers) {
    Map<Integer, Integer> columns = new HashMap<>();
    int[] column = new int[survey.size()];
    for (int row = 0; row < survey.size(); row++) {
      Receiver station = survey.receiver(row);
      Component component = survey.component(row);
      column[row] =
          columns.computeIfAbsent(
              6 * survey.receiverIndex(row) + component.ordinal(),
              key -> {
                // The file's z is up, so the receiver's y and z axes may have been reversed to
                // keep them right-handed. Write the true direction of the axis.
                Vec3 axis = station.axis(component);
                put(
                    receivers,
                    station.name() + " " + component,
                    Emg3dFormat.entries(
                        Emg3dFormat.CLASS,
                        component.isMagnetic() ? "RxMagneticPoint" : "RxElectricPoint",
                        "coordinates",
                        coordinates(
                            station.position(),
                            Math.rint(1e10 * axis.azimuth()) / 1e10,
                            Math.rint(1e10 * axis.dip()) / 1e10)));
                return receivers.size() - 1;
              });
    }
    return column;
  }

  /** The values and errors, as arrays over every source, receiver and frequency. */
  private static Map<String, Object> dataSets(
      DataSet data, int[] column, int[] shape, Progress progress) {
    Survey survey = data.survey();
    int size =
        Limits.require(
            (double) shape[0] * shape[1] * shape[2],
            Limits.DATA,
            "cells in emg3d's table of every source, receiver and frequency");
    double[] values = new double[2 * size];
    double[] errors = new double[size];
    double[] listed = new double[size];
    Arrays.fill(values, Double.NaN);
    Arrays.fill(errors, Double.NaN);
    for (int row = 0; row < data.size(); row++) {
      int n =
          survey.frequencyIndex(row)
              + shape[2] * (column[row] + shape[1] * survey.sourceIndex(row));
      values[2 * n] = data.value(row).re();
      values[2 * n + 1] = data.value(row).im();
      errors[n] = data.error(row);
      listed[n] = 1;
    }
    long kept = (long) Arrays.stream(listed).sum();
    if (kept < data.size()) {
      progress.warn(
          (data.size() - kept) + " rows repeat others, and emg3d holds only the last of each.");
    }
    Map<String, Object> sets =
        Emg3dFormat.entries("observed", new Hdf5Output.Values(values, true, shape));
    if (data.hasErrors()) {
      sets.put("standard_deviation", new Hdf5Output.Values(errors, false, shape));
    }
    if (kept < size) {
      sets.put(Emg3dSurvey.LISTED, new Hdf5Output.Values(listed, false, shape));
    }
    return sets;
  }

  private static double[] coordinates(Vec3 point, double azimuth, double elevation) {
    return new double[] {point.x(), point.y(), point.z(), azimuth, elevation};
  }

  /**
   * Adds a member under a name that HDF5 accepts: a slash would make it a path, and no two members
   * may share a name.
   */
  private static void put(Map<String, Object> group, String name, Object value) {
    String plain =
        name.substring(Math.max(0, name.length() - LONGEST_NAME)).replaceAll("[/\\p{Cntrl}]", "_");
    group.put(
        plain.matches("\\.?|__class__") || group.containsKey(plain)
            ? plain + " #" + (group.size() + 1)
            : plain,
        value);
  }
}
