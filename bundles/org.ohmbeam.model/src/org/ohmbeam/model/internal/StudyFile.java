package org.ohmbeam.model.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.xmi.FeatureNotFoundException;
import org.eclipse.emf.ecore.xmi.IllegalValueException;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.ohmbeam.core.AtomicFile;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.study.Sensors;
import org.ohmbeam.model.study.Shots;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXParseException;

/** Loads and saves {@code .ohm} files. */
public final class StudyFile {
  /**
   * The newest format that this release reads. It adds the role of a layer, and masks as named
   * rules, to format 1.
   */
  public static final int VERSION = 2;

  private StudyFile() {}

  /** Throws {@link InputException} with the file, line and cause if it is no readable study. */
  public static Study load(Path file) {
    var resource = new StudyResource(file);
    Throwable failure = null;
    try {
      resource.load(source(Files.readAllBytes(file)), null);
    } catch (Resource.IOWrappedException e) {
      failure = e.getCause();
    } catch (CharacterCodingException e) {
      throw new InputException(
          file + ": the text is not in the encoding that it declares; save it as UTF-8");
    } catch (IOException e) {
      throw InputException.ofFile(file, e);
    }
    // The version is checked first, because what a newer format has added would look like faults.
    Object root = resource.getContents().isEmpty() ? "" : resource.getContents().get(0);
    Integer version = root instanceof Study study ? study.getFormatVersion() : null;
    if (version != null && version > VERSION) {
      throw new InputException(
          ("%s was saved by a newer Ohmbeam, in format version %s; this one reads up to version %s."
                  + " Please update Ohmbeam. The file is unchanged.")
              .formatted(file, version, VERSION));
    }
    if (!(root instanceof Study)
        && !(failure instanceof SAXParseException xml && xml.getLineNumber() > 1)) {
      throw new InputException(
          file
              + ": this is not a study, which is XML with <ohm:Study xmlns:ohm=\"urn:ohmbeam:study\"> at its root");
    }
    if (failure != null) {
      throw explain(file, failure);
    }
    if (version == null || version < 1) {
      throw new InputException(
          file + ": the study needs formatVersion=\"" + versionFor((Study) root) + "\"");
    }
    return (Study) root;
  }

  /** Replaces the file in one step, so that a failure leaves the old one whole. */
  public static void save(Study study, Path file) {
    Resource resource = study.eResource() == null ? attach(study, file) : study.eResource();
    int version = versionFor(study);
    if (!Objects.equals(study.getFormatVersion(), version)) {
      study.setFormatVersion(version);
    }
    AtomicFile.write(file, out -> resource.save(out, null));
  }

  /** An empty study that is to be saved in this file. Nothing is written yet. */
  public static Study create(Path file) {
    Study study = StudyFactory.eINSTANCE.createStudy();
    study.setFormatVersion(versionFor(study));
    attach(study, file);
    return study;
  }

  private static Resource attach(Study study, Path file) {
    var resource = new StudyResource(file);
    resource.getContents().add(study);
    return resource;
  }

  /** The oldest format that can hold the study, so that older releases open as many as they can. */
  private static int versionFor(Study study) {
    boolean statesRole =
        study.getEarth() != null
            && study.getEarth().getLayers().stream().anyMatch(layer -> layer.getRole() != null);
    boolean hasRule =
        study.getMasks().stream()
            .anyMatch(
                mask ->
                    !mask.getPicks().isEmpty()
                        || Stream.of(
                                mask.getName(),
                                mask.getMinOffset(),
                                mask.getMaxOffset(),
                                mask.getFloors(),
                                mask.getEnabled())
                            .anyMatch(Objects::nonNull));
    var objects = new ArrayList<EObject>();
    study.eAllContents().forEachRemaining(objects::add);
    boolean shapesStations =
        objects.stream()
            .anyMatch(
                object ->
                    object instanceof Shots shots
                            && (shots.getType() != null || shots.getPath() != null)
                        || object instanceof Sensors set
                            && (set.getDip() != null || set.getLength() != null));
    return statesRole || hasRule || shapesStations ? 2 : 1;
  }

  /** A copy for another thread. Messages about the copy give the line numbers of the original. */
  public static Study copy(Study study) {
    return StudyResource.copy(study);
  }

  /**
   * The XML in these bytes. A text editor that saves as UTF-16 adds a byte order mark but leaves
   * the declaration of UTF-8, so the mark is trusted.
   */
  private static InputSource source(byte[] bytes) throws CharacterCodingException {
    String start = new String(bytes, 0, Math.min(100, bytes.length), StandardCharsets.ISO_8859_1);
    if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
      return new InputSource(new StringReader(new String(bytes, StandardCharsets.UTF_16)));
    }
    if (start.matches("(?is).*encoding=.utf-8.*")) {
      // The parser's own message on a wrong byte gives no remedy.
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
    }
    return new InputSource(new ByteArrayInputStream(bytes));
  }

  private static InputException explain(Path file, Throwable failure) {
    int line =
        failure instanceof XMIException e
            ? e.getLine()
            : failure instanceof SAXParseException e ? e.getLineNumber() : 1;
    String cause = String.valueOf(failure.getMessage());
    if (failure instanceof FeatureNotFoundException e) {
      cause =
          StudyResource.label(e.getObject())
              + " has no '"
              + e.getName()
              + "'; it has "
              + StudyResource.featureNames(e.getObject());
    } else if (failure instanceof IllegalValueException e) {
      String expected =
          e.getFeature().getEType() == EcorePackage.Literals.EINTEGER_OBJECT
              ? "a whole number"
              : e.getFeature().getEType() == EcorePackage.Literals.EBOOLEAN_OBJECT
                  ? "true or false"
                  : "a number";
      cause =
          e.getFeature() instanceof EAttribute
              ? "%s: %s '%s' is not %s"
                  .formatted(
                      StudyResource.label(e.getObject()),
                      e.getFeature().getName(),
                      e.getValue(),
                      expected)
              : StudyResource.label(e.getObject()) + " holds an element of the wrong xsi:type";
    } else if (failure instanceof org.eclipse.emf.ecore.xmi.ClassNotFoundException) {
      cause = "a body needs an xsi:type of ohm:BoxBody, ohm:EllipsoidBody or ohm:PolygonBody";
    } else if (failure instanceof XMIException && failure.getCause() instanceof InputException e) {
      cause = String.valueOf(e.getMessage());
    }
    return new InputException(file + ", line " + line + ": " + cause);
  }
}
