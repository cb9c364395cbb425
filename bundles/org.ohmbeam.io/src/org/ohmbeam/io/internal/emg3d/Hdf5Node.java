package org.ohmbeam.io.internal.emg3d;

import io.jhdf.FractalHeap;
import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.core.Progress;
import org.ohmbeam.io.internal.BinaryFile;
import org.ohmbeam.io.internal.Limits;

/** A group or a data set of an HDF5 file. Links to elsewhere are not followed. */
record Hdf5Node(HdfFile file, io.jhdf.api.Node node) implements SavedNode {
  static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};

  /**
   * Deflate compresses by at most about this factor, which limits what a file of a given size can
   * hold.
   */
  private static final int MOST_PACKING = 1100;

  /**
   * A file up to this size is read into memory. A larger one is mapped, which on Windows locks it
   * until Java collects the map.
   */
  private static final int MOST_COPIED = 1 << 30;

  static <T> T read(Path path, Progress progress, Function<Hdf5Node, T> reader) {
    try (HdfFile file = open(path, progress)) {
      return reader.apply(new Hdf5Node(file, file));
    } catch (IOException e) {
      throw BinaryFile.fault(path, e);
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      // jHDF throws all kinds of exception for a damaged file.
      throw new InputException(
          "the HDF5 file is cut short or damaged, or packed by a filter other than gzip and LZF");
    }
  }

  private static HdfFile open(Path path, Progress progress) throws IOException {
    try (InputStream raw = Files.newInputStream(path)) {
      if (!BinaryFile.isGzip(raw.readNBytes(2))) {
        return Files.size(path) > Math.min(MOST_COPIED, Runtime.getRuntime().maxMemory() / 4)
            ? new HdfFile(path)
            : HdfFile.fromBytes(Files.readAllBytes(path));
      }
    }
    try (InputStream in = BinaryFile.open(path, progress)) {
      return HdfFile.fromBytes(in.readNBytes(MOST_COPIED));
    }
  }

  @Override
  public String name() {
    return node.getName();
  }

  /**
   * The members of a group. They come in the order of writing if the file records it, and otherwise
   * by name.
   */
  @Override
  public List<SavedNode> children() {
    if (!(node instanceof io.jhdf.api.Group group)) {
      return List.of();
    }
    Map<String, Long> order = creationOrder();
    return group.getChildren().values().stream()
        .filter(child -> !child.isLink())
        .<SavedNode>map(child -> new Hdf5Node(file, child))
        .sorted(
            Comparator.<SavedNode>comparingLong(child -> order.getOrDefault(child.name(), 0L))
                .thenComparing(SavedNode::name))
        .toList();
  }

  @Override
  public Optional<SavedNode> find(String name) {
    return node instanceof io.jhdf.api.Group group
        ? Optional.ofNullable(group.getChildren().get(name))
            .filter(child -> !child.isLink())
            .<SavedNode>map(child -> new Hdf5Node(file, child))
        : Optional.empty();
  }

  @Override
  public boolean isNumeric() {
    return node instanceof Dataset && !isText();
  }

  @Override
  public String word() {
    return isText() ? words().get(0) : "";
  }

  /** The elements of an array of text. */
  List<String> words() {
    Object flat = flat();
    return IntStream.range(0, Array.getLength(flat))
        .mapToObj(n -> String.valueOf(Array.get(flat, n)))
        .toList();
  }

  /** The numbers of an attribute, with the last index running fastest. */
  double[] attribute(String name) {
    io.jhdf.api.Attribute found = node.getAttribute(name);
    if (found == null) {
      throw new InputException(node.getPath() + " has no attribute '" + name + "'");
    }
    return flattened(found.getData()).toArray();
  }

  private static DoubleStream flattened(Object value) {
    return value.getClass().isArray()
        ? IntStream.range(0, Array.getLength(value))
            .boxed()
            .flatMapToDouble(n -> flattened(Array.get(value, n)))
        : DoubleStream.of(
            value instanceof Number number
                ? number.doubleValue()
                : Numbers.parse(value.toString()));
  }

  @Override
  public int[] shape() {
    return dataset().getDimensions();
  }

  @Override
  public double[][] parts() {
    Object flat = flat();
    if (flat instanceof Map<?, ?> members && members.size() == 2) {
      return members.values().stream()
          .map(part -> doubles(Objects.requireNonNull(part)))
          .toArray(double[][]::new);
    }
    double[] real = doubles(flat);
    return new double[][] {real, new double[real.length]};
  }

  private double[] doubles(Object array) {
    if (array instanceof double[] values) {
      return values;
    } else if (!array.getClass().isArray() || !array.getClass().getComponentType().isPrimitive()) {
      throw new InputException(node.getPath() + " must hold numbers");
    }
    return IntStream.range(0, Array.getLength(array))
        .mapToDouble(n -> Array.getDouble(array, n))
        .toArray();
  }

  private boolean isText() {
    return node instanceof Dataset data && data.getJavaType() == String.class;
  }

  private Dataset dataset() {
    if (node instanceof Dataset data) {
      return data;
    }
    throw new InputException(node.getPath() + " is a group, where values belong");
  }

  private Object flat() {
    double count = Arrays.stream(shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
    Limits.require(count, Limits.CELLS, "values in " + node.getPath());
    if (count < 1
        || count * dataset().getDataType().getSize() > (double) MOST_PACKING * file.size()) {
      throw new InputException(
          "%s declares %s values, which a file of this size cannot hold"
              .formatted(node.getPath(), Numbers.brief(count)));
    }
    return dataset().getDataFlat();
  }

  /**
   * The place of each member in the order of writing. jHDF lists members by the hashes of their
   * names, so the links are read again here.
   */
  private Map<String, Long> creationOrder() {
    HdfBackingStorage storage = file.getHdfBackingStorage();
    ObjectHeader header = ObjectHeader.readObjectHeader(storage, node.getAddress());
    var links = new ArrayList<>(header.getMessagesOfType(LinkMessage.class));
    for (LinkInfoMessage info : header.getMessagesOfType(LinkInfoMessage.class)) {
      if (info.getBTreeNameIndexAddress() != -1) {
        var heap = new FractalHeap(storage, info.getFractalHeapAddress());
        new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
            .getRecords()
            .forEach(
                entry ->
                    links.add(
                        LinkMessage.fromBuffer(
                            heap.getId(entry.getId()), storage.getSuperblock())));
      }
    }
    return links.stream()
        .collect(
            Collectors.toMap(LinkMessage::getLinkName, LinkMessage::getCreationOrder, Math::min));
  }
}
