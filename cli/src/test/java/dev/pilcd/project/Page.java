package dev.pilcd.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A Markdown page, split into lines of prose and blocks of Java. */
record Page(Path file, List<Line> prose, List<Snippet> snippets) {
  private static final Pattern FENCE = Pattern.compile("\\s*```.*");
  private static final Pattern HEADING = Pattern.compile("^#{1,6} +(.*)");
  private static final Pattern GIVEN = Pattern.compile("<!-- given: (.*) -->");
  private static final Pattern CODE_SPAN = Pattern.compile("`[^`]*`");
  private static final Pattern INLINE_LINK = Pattern.compile("]\\(([^)\\s]+)[^)]*\\)");
  private static final Pattern LINK_DEFINITION = Pattern.compile("^\\[[^]]+]: +(\\S+)");

  record Line(int number, String text) {
    List<String> links() {
      String plain = CODE_SPAN.matcher(text).replaceAll("");
      var links = new ArrayList<>(Checkout.find(INLINE_LINK, plain));
      links.addAll(Checkout.find(LINK_DEFINITION, plain));
      return links;
    }
  }

  static Page read(Path file) {
    return parse(file, Checkout.read(file));
  }

  static Page parse(Path file, String markdown) {
    var page = new Page(file, new ArrayList<>(), new ArrayList<>());
    List<String> lines = markdown.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (!FENCE.matcher(lines.get(i)).matches()) {
        page.prose.add(new Line(i + 1, lines.get(i)));
        continue;
      }
      int fence = i++;
      while (i < lines.size() && !FENCE.matcher(lines.get(i)).matches()) {
        i++;
      }
      if (lines.get(fence).strip().matches("(?i)``` *java\\b.*")) {
        String above = fence == 0 ? "" : lines.get(fence - 1);
        String given = String.join(" ", Checkout.find(GIVEN, above));
        page.snippets.add(new Snippet(page.name(), fence + 2, given, lines.subList(fence + 1, i)));
      }
    }
    return page;
  }

  String name() {
    return Checkout.ROOT.relativize(file).toString();
  }

  /** The anchors that GitHub gives the headings. */
  Set<String> anchors() {
    var anchors = new HashSet<String>();
    for (Line line : prose) {
      for (String heading : Checkout.find(HEADING, line.text())) {
        String words = INLINE_LINK.matcher(heading).replaceAll("").strip().toLowerCase(Locale.ROOT);
        String slug = words.replaceAll("[^\\p{L}\\p{N}_ -]", "").replace(' ', '-');
        String anchor = slug;
        for (int repeat = 1; !anchors.add(anchor); repeat++) {
          anchor = slug + "-" + repeat;
        }
      }
    }
    return anchors;
  }
}
