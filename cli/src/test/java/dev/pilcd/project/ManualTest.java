package dev.pilcd.project;

import static dev.pilcd.project.Checkout.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java in the README and docs/ compiles, as {@link Snippet} says, and their links resolve. */
class ManualTest {
  private static final List<Page> MANUAL =
      Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
              Checkout.filesUnder(ROOT.resolve("docs"), ".md").stream())
          .map(Page::read)
          .toList();

  @TempDir Path classes;

  @Test
  void everyJavaBlockCompiles() {
    List<Snippet> snippets = MANUAL.stream().flatMap(page -> page.snippets().stream()).toList();

    assertThat(snippets).extracting(Snippet::page).contains("README.md", "docs/kg057.md");
    assertThat(compileErrors(snippets)).as("errors in the manual's Java; see Snippet").isEmpty();
  }

  @Test
  void anErrorNamesItsPageAndLine() {
    Page page =
        pageOf(
            """
            <!-- given: SegmentLcd lcd; -->
            ```java
            import java.io.File;

            SegmentLcd same = lcd;
            lcd.shew(new File("x"));
            ```
            ```java
            @Test
            void shows() { lcd.show("a", "b"); }
            ```
            """);

    assertThat(compileErrors(page.snippets()))
        .singleElement()
        .asString()
        .startsWith("docs/new.md:6: cannot find symbol")
        .contains("shew");
  }

  @Test
  void aWholeProgramMustBringItsOwnImports() {
    Page page =
        pageOf(
            """
            ```java
            import java.nio.file.Path;

            public class Hello {
              Path imported;
              MockBus notImported;
            }
            ```
            """);

    assertThat(compileErrors(page.snippets()))
        .singleElement()
        .asString()
        .startsWith("docs/new.md:6: cannot find symbol");
  }

  @Test
  void everyRelativeLinkResolves() {
    assertThat(MANUAL.stream().flatMap(page -> brokenLinks(page).stream())).isEmpty();
  }

  @Test
  void aBrokenLinkNamesItsPageAndLine() {
    Page page =
        pageOf(
            """
            # The `lcd`, 5 V
            [a](#the-lcd-5-v) [b](../README.md#pilcd) [c](https://example.org/x) `[d](code)`
            [e](gone.md) [f](../README.md#gone)
            ![g](#gone) [h](../../outside)
            """);

    assertThat(brokenLinks(page))
        .containsExactly(
            "docs/new.md:3: gone.md",
            "docs/new.md:3: ../README.md#gone",
            "docs/new.md:4: #gone",
            "docs/new.md:4: ../../outside");
  }

  private static Page pageOf(String markdown) {
    return Page.parse(ROOT.resolve("docs/new.md"), markdown);
  }

  private List<String> compileErrors(List<Snippet> snippets) {
    List<String> packages = Checkout.exportedPackages();
    var pageBySource = new LinkedHashMap<JavaFileObject, String>();
    for (Snippet snippet : snippets) {
      String name = "Snippet" + pageBySource.size();
      pageBySource.put(sourceFile(name, snippet.source(name, packages)), snippet.page());
    }
    var found = new DiagnosticCollector<JavaFileObject>();
    List<String> options = List.of("-proc:none", "-d", classes.toString());
    ToolProvider.getSystemJavaCompiler()
        .getTask(null, null, found, options, null, pageBySource.keySet())
        .call();
    return found.getDiagnostics().stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .map(
            error ->
                "%s:%d: %s"
                    .formatted(
                        pageBySource.get(error.getSource()),
                        error.getLineNumber(),
                        error.getMessage(Locale.ROOT)))
        .toList();
  }

  private static JavaFileObject sourceFile(String name, String source) {
    URI uri = URI.create("string:///" + name + ".java");
    return new SimpleJavaFileObject(uri, JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return kind == Kind.SOURCE && !simpleName.endsWith("-info");
      }
    };
  }

  private static List<String> brokenLinks(Page page) {
    var broken = new ArrayList<String>();
    for (Page.Line line : page.prose()) {
      for (String link : line.links()) {
        if (!link.matches("[a-z]+:.*") && !resolves(page, link)) {
          broken.add("%s:%d: %s".formatted(page.name(), line.number(), link));
        }
      }
    }
    return broken;
  }

  private static boolean resolves(Page from, String link) {
    String[] pathAndAnchor = link.split("#", 2);
    if (pathAndAnchor[0].isEmpty()) {
      return from.anchors().contains(pathAndAnchor[1]);
    }
    Path target = from.file().resolveSibling(pathAndAnchor[0]).normalize();
    if (!target.startsWith(ROOT) || !Files.exists(target)) {
      return false;
    }
    return pathAndAnchor.length == 1 || Page.read(target).anchors().contains(pathAndAnchor[1]);
  }
}
