package org.ohmbeam.io.internal.emg3d;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ohmbeam.core.InputException;
import org.ohmbeam.io.internal.Limits;

/**
 * A group or an array of NumPy's npz, which is a zip file of arrays. emg3d joins the names of
 * nested groups by ">". Pickled objects are not read.
 */
final class NpzNode implements SavedNode {
  static final byte[] SIGNATURE = {'P', 'K', 3, 4};
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([a-zA-Z])(\\d{1,6})'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, ]*)\\)");
  private static final int LONGEST_HEADER = 1 << 16;

  /**
   * An array's header. The kind is NumPy's letter, and the size is that of one element in bytes.
   */
  private record Header(char kind, int size, ByteOrder order, int[] shape, boolean fortran) {}

  private final ZipFile zip;
  private final String name;
  private final Map<String, NpzNode> members = new LinkedHashMap<>();
  private Optional<ZipEntry> entry = Optional.empty();

  private NpzNode(ZipFile zip, String name) {
    this.zip = zip;
    this.name = name;
  }

  static <T> T read(Path file, Function<SavedNode, T> reader) {
    try (var zip = new ZipFile(file.toFile())) {
      var root = new NpzNode(zip, "/");
      for (ZipEntry entry : zip.stream().toList()) {
        NpzNode node = root;
        for (String part :
            Objects.requireNonNull(entry).getName().replaceFirst("\\.npy$", "").split(">")) {
          node = node.members.computeIfAbsent(part, own -> new NpzNode(zip, own));
        }
        node.entry = Optional.of(entry);
      }
      return reader.apply(root);
    } catch (IOException
        | UncheckedIOException
        | IllegalArgumentException
        | BufferUnderflowException e) {
      throw new InputException("the npz file is cut short or damaged");
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<SavedNode> children() {
    return List.copyOf(members.values());
  }

  @Override
  public Optional<SavedNode> find(String member) {
    return Optional.ofNullable(members.get(member));
  }

  @Override
  public boolean isNumeric() {
    return entry.isPresent() && opened((header, in) -> "fciub".indexOf(header.kind()) >= 0);
  }

  @Override
  public int[] shape() {
    return opened((header, in) -> header.shape());
  }

  @Override
  public String word() {
    return entry.isEmpty()
        ? ""
        : opened(
            (header, in) ->
                "US".indexOf(header.kind()) < 0
                    ? ""
                    : new String(
                            in.readNBytes(header.size()),
                            Charset.forName(
                                header.kind() == 'S'
                                    ? "UTF-8"
                                    : header.order() == ByteOrder.BIG_ENDIAN
                                        ? "UTF-32BE"
                                        : "UTF-32LE"))
                        .replace("\0", ""));
  }

  @Override
  public double[][] parts() {
    return opened(
        (header, in) -> {
          int count =
              Limits.require(
                  Arrays.stream(header.shape()).asDoubleStream().reduce(1, (a, b) -> a * b),
                  Limits.CELLS,
                  "values in " + name);
          if (count == 0 || header.size() > 16 || "fciub".indexOf(header.kind()) < 0) {
            throw new InputException("'" + name + "' must hold numbers");
          }
          ByteBuffer bytes =
              ByteBuffer.wrap(in.readNBytes(count * header.size())).order(header.order());
          if (bytes.remaining() < count * header.size()) {
            throw new EOFException();
          }
          double[][] parts = new double[2][count];
          boolean complex = header.kind() == 'c';
          for (int n = 0; n < count; n++) {
            int place = header.fortran() ? transposed(n, header.shape()) : n;
            for (int part = 0; part < (complex ? 2 : 1); part++) {
              parts[part][place] =
                  next(bytes, complex ? 'f' : header.kind(), header.size() / (complex ? 2 : 1));
            }
          }
          return parts;
        });
  }

  /**
   * The place, with the last index running fastest, of the element that is this far along with the
   * first running fastest.
   */
  private static int transposed(int position, int[] shape) {
    int place = 0;
    int rest = position;
    for (int length : shape) {
      place = place * length + rest % length;
      rest /= length;
    }
    return place;
  }

  private double next(ByteBuffer bytes, char kind, int size) {
    return switch ((kind == 'f' ? "f" : "i") + size) {
      case "f8" -> bytes.getDouble();
      case "f4" -> bytes.getFloat();
      case "i8" -> bytes.getLong();
      case "i4" -> kind == 'u' ? Integer.toUnsignedLong(bytes.getInt()) : bytes.getInt();
      case "i2" -> kind == 'u' ? bytes.getChar() : bytes.getShort();
      case "i1" -> kind == 'u' ? bytes.get() & 255 : bytes.get();
      default ->
          throw new InputException("'" + name + "' has a type of number that cannot be read");
    };
  }

  /** Reads an array from the end of its header on. */
  private interface ArrayReader<T> {
    T read(Header header, InputStream in) throws IOException;
  }

  private <T> T opened(ArrayReader<T> reader) {
    try (InputStream in =
        zip.getInputStream(
            entry.orElseThrow(
                () -> new InputException("'" + name + "' is a group, where values belong")))) {
      // After the mark and the version, version 1 gives the header's length in two bytes, and later
      // ones in four.
      byte[] start = in.readNBytes(8);
      byte[] length = Arrays.copyOf(in.readNBytes(start.length == 8 && start[6] == 1 ? 2 : 4), 4);
      String text =
          new String(
              in.readNBytes(
                  Math.min(
                      LONGEST_HEADER,
                      ByteBuffer.wrap(length).order(ByteOrder.LITTLE_ENDIAN).getInt())),
              StandardCharsets.ISO_8859_1);
      Matcher type = TYPE.matcher(text);
      Matcher shape = SHAPE.matcher(text);
      boolean plain = type.find() && shape.find();
      return reader.read(
          !plain
              ? new Header('O', 0, ByteOrder.LITTLE_ENDIAN, new int[0], false)
              : new Header(
                  type.group(2).charAt(0),
                  Integer.parseInt(type.group(3)) * (type.group(2).equals("U") ? 4 : 1),
                  type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                  Stream.of(shape.group(1).split("[, ]+"))
                      .filter(word -> !word.isEmpty())
                      .mapToInt(Integer::parseInt)
                      .toArray(),
                  text.matches("(?s).*'fortran_order': *True.*")),
          in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
