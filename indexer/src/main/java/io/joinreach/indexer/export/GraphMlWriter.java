package io.joinreach.indexer.export;

import io.joinreach.indexer.input.notation.EncodedId;
import java.io.IOException;
import java.io.Writer;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * GraphML in which a node's id is its name, and Steiner vertices have the attribute {@code
 * steiner}.
 *
 * <p>XML cannot hold most control characters, even escaped. A name with one has an {@link
 * EncodedId}.
 *
 * <p>This uses the JDK's SAX serializer. Its StAX writer leaves tabs and line ends bare in
 * attributes, where a parser turns them into spaces.
 */
final class GraphMlWriter implements GraphWriter {
  private static final String NAMESPACE = "http://graphml.graphdrawing.org/xmlns";
  private static final String STEINER = "steiner";

  private final Writer out;
  private final String steinerPrefix;
  private final TransformerHandler xml;

  /** No real name may start with {@code steinerPrefix}. */
  GraphMlWriter(Writer out, String steinerPrefix) throws IOException {
    this.out = out;
    this.steinerPrefix = steinerPrefix;
    try {
      xml =
          ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
    } catch (TransformerConfigurationException e) {
      throw new IllegalStateException("the JDK has no XML serializer", e);
    }
    xml.setResult(new StreamResult(out));
    line(() -> {
      xml.startDocument();
      xml.startPrefixMapping("", NAMESPACE);
      start("graphml");
    });
    line(() -> declareFlag(STEINER));
    line(() -> declareFlag(EncodedId.ATTRIBUTE));
    line(() -> start("graph", "id", "join", "edgedefault", "directed"));
  }

  @Override
  public void vertex(String name, boolean lone) throws IOException {
    line(() -> {
      start("node", "id", id(name));
      if (EncodedId.isNeededFor(name)) {
        flag(EncodedId.ATTRIBUTE);
      }
      end("node");
    });
  }

  @Override
  public void steinerVertex(String name) throws IOException {
    line(() -> {
      start("node", "id", name);
      flag(STEINER);
      end("node");
    });
  }

  @Override
  public void arc(String from, String to) throws IOException {
    line(() -> {
      start("edge", "source", id(from), "target", id(to));
      end("edge");
    });
  }

  @Override
  public void finish() throws IOException {
    line(() -> end("graph"));
    write(() -> {
      end("graphml");
      xml.endDocument();
    });
    out.write('\n');
    out.flush();
  }

  private String id(String name) {
    return EncodedId.isNeededFor(name) ? EncodedId.of(name, steinerPrefix) : name;
  }

  private void declareFlag(String key) throws SAXException {
    start("key", "id", key, "for", "node", "attr.name", key, "attr.type", "boolean");
    start("default");
    text("false");
    end("default");
    end("key");
  }

  private void flag(String key) throws SAXException {
    start("data", "key", key);
    text("true");
    end("data");
  }

  private void start(String element, String... namesAndValues) throws SAXException {
    AttributesImpl attributes = new AttributesImpl();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String name = namesAndValues[i];
      attributes.addAttribute("", name, name, "CDATA", namesAndValues[i + 1]);
    }
    xml.startElement(NAMESPACE, element, element, attributes);
  }

  private void end(String element) throws SAXException {
    xml.endElement(NAMESPACE, element, element);
  }

  private void text(String text) throws SAXException {
    xml.characters(text.toCharArray(), 0, text.length());
  }

  private void line(Events events) throws IOException {
    write(() -> {
      events.send();
      text("\n");
    });
  }

  private static void write(Events events) throws IOException {
    try {
      events.send();
    } catch (SAXException e) {
      throw e.getException() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private interface Events {
    void send() throws SAXException;
  }
}
