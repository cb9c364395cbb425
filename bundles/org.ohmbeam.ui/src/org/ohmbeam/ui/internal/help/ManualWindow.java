package org.ohmbeam.ui.internal.help;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GlyphMetrics;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.ohmbeam.ui.internal.Perspective;
import org.ohmbeam.ui.internal.project.Projects;

/** The manual, in a window that can stay open beside the workbench. */
public final class ManualWindow {
  private static final List<String> FIRST = List.of("tutorial", "workbench", "glossary", "study");
  private static final int PICTURE_WIDTH = 660;
  private static Optional<ManualWindow> open = Optional.empty();

  private final Shell shell;
  private final List<String> pages;
  private final org.eclipse.swt.widgets.List contents;
  private final StyledText body;
  private final ResourceManager resources;

  /** Opens the manual at the page that suits the active part. */
  public static final class Opener extends AbstractHandler {
    @Override
    @NonNullByDefault({})
    public Object execute(ExecutionEvent event) {
      String view =
          String.valueOf(HandlerUtil.getActivePartId(event)).replace(Perspective.VIEWS, "");
      show(
          PlatformUI.getWorkbench().getDisplay(),
          switch (view) {
            case "analysis" -> "apertures.md";
            case "verdicts" -> "workbench.md#comparing";
            case "data" -> "workbench.md#checking-data";
            case "map", "section", "scene" -> "workbench.md#seeing-it-in-place";
            default -> "workbench.md";
          });
      return null;
    }
  }

  private ManualWindow(Display display) {
    shell = new Shell(display, SWT.SHELL_TRIM);
    shell.setText("Ohmbeam Manual");
    shell.setSize(940, Math.min(900, display.getPrimaryMonitor().getClientArea().height - 40));
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(shell);
    resources = new LocalResourceManager(JFaceResources.getResources(), shell);
    pages =
        Stream.concat(FIRST.stream(), Projects.bundled("docs", ".md").stream()).distinct().toList();
    contents = new org.eclipse.swt.widgets.List(shell, SWT.V_SCROLL);
    GridDataFactory.fillDefaults().hint(170, 50).applyTo(contents);
    pages.forEach(
        page ->
            contents.add(
                Projects.text("docs/" + page + ".md")
                    .lines()
                    .findFirst()
                    .orElse(page)
                    .replaceAll("^# |:.*", "")));
    contents.addListener(
        SWT.Selection, event -> go(pages.get(Math.max(0, contents.getSelectionIndex())) + ".md"));
    body = new StyledText(shell, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
    body.setMargins(20, 14, 20, 14);
    body.setLineSpacing(3);
    listen();
    shell.addListener(
        SWT.Traverse,
        event -> {
          if (event.detail == SWT.TRAVERSE_ESCAPE) {
            shell.close();
          }
        });
  }

  /** Paints the pictures, and follows the links. */
  private void listen() {
    body.addPaintObjectListener(
        event -> {
          if (event.style.data instanceof Image picture) {
            event.gc.setInterpolation(SWT.HIGH);
            event.gc.drawImage(
                picture,
                0,
                0,
                picture.getBounds().width,
                picture.getBounds().height,
                event.x,
                event.y + event.ascent - event.style.metrics.ascent,
                event.style.metrics.width,
                event.style.metrics.ascent);
          }
        });
    body.addListener(
        SWT.MouseUp,
        event -> {
          int offset = body.getOffsetAtPoint(new org.eclipse.swt.graphics.Point(event.x, event.y));
          StyleRange style =
              offset < 0 || offset >= body.getCharCount()
                  ? null
                  : body.getStyleRangeAtOffset(offset);
          if (style != null && style.data instanceof String target) {
            go(target);
          }
        });
  }

  /** Shows a place such as "study.md#masks". */
  static void show(Display display, String place) {
    ManualWindow window =
        open.filter(own -> !own.shell.isDisposed()).orElseGet(() -> new ManualWindow(display));
    open = Optional.of(window);
    window.shell.open();
    window.go(place);
    window.body.setFocus();
  }

  /** Follows a link within the manual. Links to anything else do nothing. */
  private void go(String place) {
    int index =
        place.startsWith("#")
            ? contents.getSelectionIndex()
            : pages.indexOf(place.replaceFirst("\\.md(#.*)?$", ""));
    if (index < 0) {
      return;
    }
    contents.setSelection(index);
    var page = new ManualText(Projects.text("docs/" + pages.get(index) + ".md"));
    body.setText(page.text.toString());
    body.setCaretOffset(0);
    page.spans.forEach(span -> body.setStyleRange(style(span)));
    body.setTopIndex(
        page.spans.stream()
            .filter(
                span ->
                    span.look() == ManualText.Look.HEADING && place.endsWith("#" + span.target()))
            .findFirst()
            .map(span -> body.getLineAtOffset(span.start()))
            .orElse(0));
    if (!place.contains("#")) {
      body.setTopPixel(0);
    }
  }

  /** The style of a span is that of the text around it, with its own look added. */
  private StyleRange style(ManualText.Span span) {
    StyleRange around = span.length() == 0 ? null : body.getStyleRangeAtOffset(span.start());
    StyleRange style = around == null ? new StyleRange() : around;
    style.start = span.start();
    style.length = span.length();
    FontDescriptor font = FontDescriptor.createFrom(body.getFont());
    switch (span.look()) {
      case TITLE -> style.font = resources.create(font.increaseHeight(7).setStyle(SWT.BOLD));
      case HEADING -> style.font = resources.create(font.increaseHeight(3).setStyle(SWT.BOLD));
      case BOLD -> style.fontStyle |= SWT.BOLD;
      case ITALIC -> style.fontStyle |= SWT.ITALIC;
      case CODE ->
          style.font =
              style.font != null
                  ? style.font
                  : resources.create(
                      JFaceResources.getTextFontDescriptor().setStyle(style.fontStyle));
      case LINK -> {
        style.underline = true;
        style.underlineStyle = SWT.UNDERLINE_LINK;
        style.data = span.target();
      }
      default -> {
        Image picture =
            resources.createImageWithDefault(
                ResourceLocator.imageDescriptorFromBundle(
                        ManualWindow.class, "docs/" + span.target())
                    .orElse(null));
        int width = Math.min(PICTURE_WIDTH, picture.getBounds().width);
        style.metrics =
            new GlyphMetrics(
                picture.getBounds().height * width / picture.getBounds().width, 0, width);
        style.data = picture;
      }
    }
    return style;
  }
}
