package org.ohmbeam.core.internal.extension;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Finds extensions by reading the plugin.xml files on the class path. Commands start a second
 * sooner this way than in OSGi.
 */
final class ClassPathContributions {
  private static final ClassLoader LOADER = ClassPathContributions.class.getClassLoader();

  /** The class path does not change, so its files are read only once. */
  private static final List<String> FAULTS = new ArrayList<>();

  private static final List<Contribution> ALL = readAll(FAULTS::add);

  private ClassPathContributions() {}

  static List<Contribution> find(String point, Consumer<String> warnings) {
    FAULTS.forEach(warnings);
    return ALL.stream().filter(contribution -> contribution.point().equals(point)).toList();
  }

  private static List<Contribution> readAll(Consumer<String> warnings) {
    var found = new ArrayList<Contribution>();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    for (URL url : LOADER.resources("plugin.xml").toList()) {
      // Checking the signatures of Eclipse's own jars takes time, and they extend nothing of ours.
      if (!url.getPath().matches(".*/org\\.eclipse\\.[^/]*\\.jar!/plugin.xml")) {
        try (InputStream in = url.openStream()) {
          read(factory.createXMLStreamReader(in), found);
        } catch (IOException | XMLStreamException e) {
          warnings.accept("The extensions in " + url + " are left out: " + e.getMessage());
        }
      }
    }
    return found;
  }

  private static void read(XMLStreamReader xml, List<Contribution> found)
      throws XMLStreamException {
    String point = "";
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamReader.START_ELEMENT) {
        String name = xml.getAttributeValue(null, "class");
        if (xml.getLocalName().equals("extension")) {
          point = String.valueOf(xml.getAttributeValue(null, "point"));
        } else if (name != null && point.startsWith(Contribution.PREFIX)) {
          found.add(
              new Contribution(
                  point,
                  name,
                  () ->
                      LOADER
                          .loadClass(name)
                          .asSubclass(Object.class)
                          .getConstructor()
                          .newInstance()));
        }
      }
    }
  }
}
