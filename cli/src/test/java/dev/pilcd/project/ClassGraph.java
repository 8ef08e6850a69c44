package dev.pilcd.project;

import static dev.pilcd.project.Checkout.find;
import static dev.pilcd.project.Checkout.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Which of our compiled classes refers to which. */
final class ClassGraph {
  private static final Pattern NAME_IN_CLASS_FILE =
      Pattern.compile("(dev/pilcd(?:/[a-z0-9]+)+/[A-Z]\\w*)");
  private static final Map<String, Map<String, List<String>>> REFERENCES = new HashMap<>();

  private ClassGraph() {}

  /** For each class, the top-level classes of ours that its constant pool names. */
  static Map<String, List<String>> referencesIn(String module) {
    return REFERENCES.computeIfAbsent(module, ClassGraph::readReferences);
  }

  private static Map<String, List<String>> readReferences(String module) {
    Path classes = Checkout.classesOf(module);
    var references = new TreeMap<String, List<String>>();
    for (Path file : Checkout.filesUnder(classes.resolve("dev"), ".class")) {
      String name = classes.relativize(file).toString().replaceAll("\\.class$", "");
      List<String> used = find(NAME_IN_CLASS_FILE, read(file, ISO_8859_1));
      references.put(dotted(name), used.stream().distinct().map(ClassGraph::dotted).toList());
    }
    assertThat(references).as("classes of %s", module).isNotEmpty();
    return references;
  }

  static List<String> arrows(
      Map<String, List<String>> references, Predicate<String> from, Predicate<String> to) {
    return references.keySet().stream()
        .filter(from)
        .flatMap(name -> references.get(name).stream().filter(to).map(used -> name + " -> " + used))
        .toList();
  }

  static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.'));
  }

  private static String dotted(String path) {
    return path.replace('/', '.').replace('\\', '.');
  }
}
