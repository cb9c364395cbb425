package org.ohmbeam.model.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EFactory;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.BasicExtendedMetaData;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.ExtendedMetaData;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLHelper;
import org.eclipse.emf.ecore.xmi.XMLLoad;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.XMLSave;
import org.eclipse.emf.ecore.xmi.impl.SAXXMLHandler;
import org.eclipse.emf.ecore.xmi.impl.XMLHelperImpl;
import org.eclipse.emf.ecore.xmi.impl.XMLLoadImpl;
import org.eclipse.emf.ecore.xmi.impl.XMLResourceImpl;
import org.eclipse.emf.ecore.xmi.impl.XMLSaveImpl;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.ohmbeam.core.InputException;
import org.ohmbeam.core.Numbers;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.model.study.StudyPackage;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The XML of a study. It remembers where each object stood, and keeps the user's comments. */
final class StudyResource extends XMLResourceImpl {
  private static final ExtendedMetaData NAMES = new BasicExtendedMetaData();

  private final Map<EObject, Integer> lines = new IdentityHashMap<>();

  /** The comments that come before each object. */
  private final Map<EObject, List<String>> comments = new IdentityHashMap<>();

  StudyResource(Path file) {
    super(URI.createFileURI(file.toAbsolutePath().toString()));
    StudyPackage.eINSTANCE.eClass();
    Map<Object, Object> load = getDefaultLoadOptions();
    load.put(OPTION_EXTENDED_META_DATA, NAMES);
    load.put(OPTION_USE_LEXICAL_HANDLER, true);
    load.put(OPTION_USE_PACKAGE_NS_URI_AS_LOCATION, false);
    // A study from someone else must not pull in other files.
    load.put(
        OPTION_PARSER_FEATURES,
        Map.of("http://apache.org/xml/features/disallow-doctype-decl", true));
    Map<Object, Object> save = getDefaultSaveOptions();
    save.put(OPTION_EXTENDED_META_DATA, NAMES);
    save.put(OPTION_ENCODING, "UTF-8");
    save.put(OPTION_LINE_DELIMITER, "\n");
  }

  static Study copy(Study study) {
    var copier = new EcoreUtil.Copier();
    var copy = (Study) copier.copy(study);
    var resource = new StudyResource(Path.of("copy"));
    resource.getContents().add(copy);
    copier.forEach((original, twin) -> resource.lines.put(twin, lineOf(original)));
    return copy;
  }

  /** The line at which the object was read; 0 if it is new. */
  static int lineOf(EObject object) {
    return object.eResource() instanceof StudyResource own ? own.lines.getOrDefault(object, 0) : 0;
  }

  /** The object as its file calls it: "body 'reservoir'", or "corner of body 'reservoir'". */
  static String label(EObject object) {
    EObject owner = object.eContainer();
    String kind = kind(object);
    if (object instanceof Named named && owner != null && named.getName() != null) {
      return kind + " '" + named.getName() + "'";
    }
    return owner == null || owner instanceof Study ? kind : kind + " of " + label(owner);
  }

  static String kind(EObject object) {
    return object.eContainer() == null ? "the study" : NAMES.getName(object.eContainingFeature());
  }

  static String featureNames(EObject object) {
    return object.eClass().getEAllStructuralFeatures().stream()
        .map(NAMES::getName)
        .collect(Collectors.joining(", "));
  }

  @Override
  protected XMLHelper createXMLHelper() {
    return new Helper(this);
  }

  @Override
  protected XMLLoad createXMLLoad() {
    return new XMLLoadImpl(createXMLHelper()) {
      @Override
      protected DefaultHandler makeDefaultHandler() {
        return new Reader(helper, options);
      }
    };
  }

  @Override
  protected XMLSave createXMLSave() {
    return new Writer(createXMLHelper());
  }

  /** Reads numbers strictly, and writes them as people do: 1000, not 1000.0. */
  @NonNullByDefault({})
  private static final class Helper extends XMLHelperImpl {
    Helper(XMLResource resource) {
      super(resource);
    }

    @Override
    protected Object createFromString(EFactory factory, EDataType type, String text) {
      return type == EcorePackage.Literals.EDOUBLE_OBJECT && text != null
          ? (Object) Numbers.parse(text)
          : super.createFromString(factory, type, text);
    }

    @Override
    public String convertToString(EFactory factory, EDataType type, Object value) {
      return value instanceof Double number
          ? Numbers.exact(number)
          : super.convertToString(factory, type, value);
    }
  }

  /** Notes lines and comments, and refuses what EMF would drop in silence. */
  @NonNullByDefault({})
  private final class Reader extends SAXXMLHandler {
    private final List<String> pending = new ArrayList<>();

    Reader(XMLHelper helper, Map<?, ?> options) {
      super(StudyResource.this, helper, options);
    }

    @Override
    public void comment(char[] characters, int start, int length) {
      pending.add(new String(characters, start, length));
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes)
        throws SAXException {
      if (!types.isEmpty() && types.peek() instanceof EAttribute text) {
        throw new SAXParseException(
            "<%s> holds plain text; write &lt;%s&gt; for <%s>"
                .formatted(text.getName(), name, name),
            locator);
      }
      super.startElement(uri, localName, name, attributes);
    }

    @Override
    protected void handleObjectAttribs(EObject object) {
      lines.put(object, getLineNumber());
      attach(object);
      super.handleObjectAttribs(object);
    }

    @Override
    protected void setFeatureValue(
        EObject object, EStructuralFeature feature, Object value, int position) {
      if (feature instanceof EReference && !feature.isMany() && object.eIsSet(feature)) {
        var fault = new InputException("there is a second <" + feature.getName() + ">");
        error(new XMIException(fault, getLocation(), getLineNumber(), getColumnNumber()));
      }
      super.setFeatureValue(object, feature, value, position);
    }

    @Override
    public void endDocument() {
      getContents().forEach(this::attach);
      super.endDocument();
    }

    private void attach(EObject object) {
      if (!pending.isEmpty()) {
        comments.computeIfAbsent(object, o -> new ArrayList<>()).addAll(pending);
        pending.clear();
      }
    }
  }

  /** Writes each object's comments back in front of it. */
  @NonNullByDefault({})
  private final class Writer extends XMLSaveImpl {
    Writer(XMLHelper helper) {
      super(helper);
    }

    @Override
    protected Object writeTopObject(EObject top) {
      writeComments(top);
      return super.writeTopObject(top);
    }

    @Override
    protected void saveElement(EObject object, EStructuralFeature feature) {
      writeComments(object);
      super.saveElement(object, feature);
    }

    private void writeComments(EObject object) {
      String indent = "";
      for (EObject owner = object.eContainer(); owner != null; owner = owner.eContainer()) {
        indent += "  ";
      }
      for (String comment : comments.getOrDefault(object, List.of())) {
        doc.addText(indent + "<!--" + comment + "-->");
        doc.addLine();
      }
    }
  }
}
