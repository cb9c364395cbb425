package org.ohmbeam.core.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.ohmbeam.core.Vec3;
import org.ohmbeam.core.data.Survey;
import org.ohmbeam.core.earth.Body;
import org.ohmbeam.core.earth.Earth;
import org.ohmbeam.core.earth.Prism;
import org.ohmbeam.core.earth.Shape;

/** Names a result by a hash of its inputs. */
public final class Fingerprint {
  private final MessageDigest digest;
  private final ByteBuffer bytes = ByteBuffer.allocate(8);

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  /** By its text, which must hold every digit. That of a record does; that of a point does not. */
  public Fingerprint text(Object part) {
    digest.update((part + "\0").getBytes(StandardCharsets.UTF_8));
    return this;
  }

  public Fingerprint numbers(double... values) {
    for (double value : values) {
      digest.update(bytes.clear().putDouble(value).flip());
    }
    return this;
  }

  public Fingerprint earth(Earth earth) {
    text(earth.layers());
    for (Body body : earth.bodies()) {
      Shape shape = body.shape();
      text(
          List.of(
              body.name(),
              shape.getClass().getSimpleName(),
              shape.depths(),
              shape.azimuth(),
              body.resistivity(),
              shape instanceof Prism ? "" : shape));
      shape.outline().forEach(this::point);
    }
    return this;
  }

  public Fingerprint survey(Survey survey) {
    text(survey.frequencies());
    survey.sources().forEach(s -> text(s).point(s.centre()));
    survey.receivers().forEach(r -> text(r).point(r.position()));
    for (int row = 0; row < survey.size(); row++) {
      digest.update(
          bytes.clear().putInt(survey.frequencyIndex(row)).putInt(survey.sourceIndex(row)).flip());
      digest.update(
          bytes
              .clear()
              .putInt(survey.receiverIndex(row))
              .putInt(survey.component(row).ordinal())
              .flip());
    }
    return this;
  }

  /** Ends its use. */
  public String hex() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }

  private void point(Vec3 point) {
    numbers(point.x(), point.y(), point.z());
  }
}
