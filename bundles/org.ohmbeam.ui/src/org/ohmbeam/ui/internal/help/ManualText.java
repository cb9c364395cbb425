package org.ohmbeam.ui.internal.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;

/** A page of the manual as styled text. It needs no web browser, which many machines lack. */
final class ManualText {
  private static final List<Extension> TABLES = List.of(TablesExtension.create());

  /** The character that stands for a picture. */
  private static final char OBJECT = 0xfffc;

  /** How a stretch of text looks. */
  enum Look {
    TITLE,
    HEADING,
    BOLD,
    ITALIC,
    CODE,
    LINK,
    PICTURE
  }

  /** A stretch of text; a link or a picture has a target, and a heading its anchor. */
  record Span(int start, int length, Look look, String target) {}

  final StringBuilder text = new StringBuilder();

  /** The spans, with each before those inside it. */
  final List<Span> spans = new ArrayList<>();

  ManualText(String markdown) {
    addChildren(Parser.builder().extensions(TABLES).build().parse(markdown));
  }

  private void span(Look look, String target, Runnable content) {
    int start = text.length();
    int place = spans.size();
    content.run();
    String anchor =
        text.substring(start)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N} -]", "")
            .replace(' ', '-');
    spans.add(
        place,
        new Span(start, text.length() - start, look, look == Look.HEADING ? anchor : target));
  }

  private void addChildren(Node parent) {
    children(parent).forEach(this::add);
  }

  private static List<Node> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext).toList();
  }

  private void add(Node node) {
    Runnable inner = () -> addChildren(node);
    if (node instanceof org.commonmark.node.Text words) {
      text.append(words.getLiteral());
    } else if (node instanceof SoftLineBreak) {
      text.append(' ');
    } else if (node instanceof Code code) {
      span(Look.CODE, "", () -> text.append(code.getLiteral()));
    } else if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
      span(
          Look.CODE,
          "",
          () ->
              text.append(
                  node instanceof FencedCodeBlock fenced
                      ? fenced.getLiteral()
                      : ((IndentedCodeBlock) node).getLiteral()));
    } else if (node instanceof Heading heading) {
      span(heading.getLevel() == 1 ? Look.TITLE : Look.HEADING, "", inner);
    } else if (node instanceof Emphasis || node instanceof StrongEmphasis) {
      span(node instanceof Emphasis ? Look.ITALIC : Look.BOLD, "", inner);
    } else if (node instanceof org.commonmark.node.Link link) {
      span(Look.LINK, link.getDestination(), inner);
    } else if (node instanceof org.commonmark.node.Image picture) {
      span(Look.PICTURE, picture.getDestination(), () -> text.append(OBJECT));
    } else if (node instanceof TableBlock) {
      addTable(children(node));
    } else {
      text.append(
          node instanceof ListItem
              ? node.getParent() instanceof OrderedList
                  ? children(node.getParent()).indexOf(node) + 1 + ". "
                  : "• "
              : "");
      inner.run();
    }
    if (node instanceof Paragraph || node instanceof Heading) {
      text.append(node.getParent() instanceof ListItem ? "\n" : "\n\n");
    } else if (node instanceof Block && !(node instanceof ListItem)) {
      text.append('\n');
    }
  }

  /**
   * Each row becomes a paragraph that its first cell leads. If there are several further cells,
   * each follows its column's heading.
   */
  private void addTable(List<Node> parts) {
    List<Node> headings = children(parts.get(0).getFirstChild());
    for (Node row : parts.stream().skip(1).flatMap(body -> children(body).stream()).toList()) {
      List<Node> cells = children(row);
      span(Look.BOLD, "", () -> addChildren(cells.get(0)));
      for (int n = 1; n < cells.size(); n++) {
        Node heading = headings.get(n);
        if (cells.get(n).getFirstChild() != null) {
          text.append(n == 1 ? "  —  " : "  ·  ");
          if (cells.size() > 2 && heading.getFirstChild() != null) {
            span(Look.ITALIC, "", () -> addChildren(heading));
            text.append(": ");
          }
          addChildren(cells.get(n));
        }
      }
      text.append('\n');
    }
  }
}
