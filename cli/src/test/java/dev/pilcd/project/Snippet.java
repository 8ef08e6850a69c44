package dev.pilcd.project;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A block of Java in the manual, and what makes it compile.
 *
 * <p>A block with a class of its own is a whole program, and gets no help. Others are fragments:
 *
 * <ul>
 *   <li>Every exported package is imported, and the common ones of the JDK and JUnit. A block may
 *       start with imports of its own.
 *   <li>A block holds statements, or else members if it starts with a modifier or an annotation.
 *   <li>A fragment may use the {@link #FIELDS}. On a page whose name has "fcd1621" or "glass" in
 *       it, {@code lcd} is a segment display.
 *   <li>A comment on the line above the block declares more fields, or gives one another type:
 *       {@code <!-- given: SegmentLcd lcd; double celsius; -->}.
 * </ul>
 */
record Snippet(String page, int firstLine, String given, List<String> lines) {
  private static final String IMPORTS =
      """
      import static org.junit.jupiter.api.Assertions.*;
      import java.awt.Color;
      import java.awt.Font;
      import java.awt.image.BufferedImage;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import org.junit.jupiter.api.Test;
      """;
  private static final String FIELDS =
      """
      MockBus bus;
      CharacterLcd lcd; LcdModule module; Hd44780Wiring wiring; Hd44780Settings settings;
      Kg057Panel panel; PanelFrame frame; BufferedImage bufferedImage;
      WaveEngine waves; int pin; Path directory;
      """;
  private static final Pattern SEGMENT_PAGE = Pattern.compile("fcd1621|glass");
  private static final Pattern CLASS = Pattern.compile("(public )?(final )?class .*");
  private static final Pattern MEMBER =
      Pattern.compile("\\s*(@|/\\*\\*|(public|protected|private|static|void) )");

  /** A source file in which each line has the number that it has on the page. */
  String source(String className, List<String> packages) {
    if (lines.stream().anyMatch(CLASS.asMatchPredicate())) {
      return "package " + className + ";" + "\n".repeat(firstLine - 1) + String.join("\n", lines);
    }
    int header = (int) lines.stream().takeWhile(Snippet::isHeader).count();
    String body = String.join("\n", lines.subList(header, lines.size()));
    boolean members = MEMBER.matcher(body).lookingAt();
    return packages.stream().map(name -> "import " + name + ".*;").collect(joining())
        + IMPORTS.replace('\n', ' ')
        + "\n".repeat(firstLine - 1)
        + lines.stream().limit(header).map(line -> line + "\n").collect(joining())
        + "class %sFields { %s }".formatted(className, FIELDS.replace('\n', ' '))
        + "class %sPage extends %1$sFields { %s }".formatted(className, pageFields())
        + "class %s extends %1$sPage { %s ".formatted(className, given)
        + (members ? body + "\n}" : "void run() throws Exception { " + body + "\n}}");
  }

  private String pageFields() {
    return SEGMENT_PAGE.matcher(page).find() ? "SegmentLcd lcd;" : "";
  }

  private static boolean isHeader(String line) {
    return line.isBlank() || line.strip().startsWith("import ");
  }
}
