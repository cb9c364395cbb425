package org.ohmbeam.workflow.internal;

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
 * Finds extensions without OSGi, which starts a second sooner: in the class path's plugin.xml
 * files.
 */
final class ClassPathContributions {
  private static final ClassLoader LOADER = ClassPathContributions.class.getClassLoader();

  private ClassPathContributions() {}

  static List<Contribution> find(Consumer<String> warnings) {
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
