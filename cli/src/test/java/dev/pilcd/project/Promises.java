package dev.pilcd.project;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** What types and commands let a user do, as lines of the form "subject: promise". */
final class Promises {
  /** Starts a line that asks something of the user. A release may drop those, but add none. */
  private static final String DEMAND = ": demands ";

  private Promises() {}

  /** Returns the released promises that are gone, and the new demands of released subjects. */
  static List<String> breaks(Collection<String> released, Set<String> current) {
    Set<String> subjects = new TreeSet<>(released.stream().map(Promises::subjectOf).toList());
    Stream<String> gone =
        released.stream().filter(line -> !line.contains(DEMAND) && !current.contains(line));
    Stream<String> added =
        current.stream()
            .filter(line -> line.contains(DEMAND) && !released.contains(line))
            .filter(line -> subjects.contains(subjectOf(line)));
    return Stream.concat(gone.map("gone: "::concat), added.map("new: "::concat)).toList();
  }

  private static String subjectOf(String line) {
    return line.substring(0, line.indexOf(": "));
  }

  /** Inherited members count, so that a method may move up to a supertype. */
  static List<String> of(Class<?> type) {
    var lines = new ArrayList<String>();
    lines.add(": " + (type.isInterface() ? "interface" : "class"));
    boolean extensible =
        !isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface()
                || visible(type.getDeclaredConstructors()).findAny().isPresent());
    if (extensible) {
      lines.add(": extensible");
    }
    if (!type.isInterface() && !isAbstract(type.getModifiers())) {
      lines.add(": concrete");
    }
    visible(type.getDeclaredConstructors()).forEach(each -> lines.add(": " + signature(each)));
    var seen = new TreeSet<String>();
    for (Class<?> owner : withSupertypes(type).toList()) {
      if (owner != type && owner != Object.class && isPublic(owner.getModifiers())) {
        lines.add(": is a " + owner.getName());
      }
      if (owner.getName().startsWith("dev.pilcd.")) {
        visible(owner.getDeclaredFields()).forEach(each -> lines.add(": " + describe(each)));
        visible(owner.getDeclaredMethods())
            .filter(each -> seen.add(each.getName() + Arrays.toString(each.getParameterTypes())))
            .forEach(each -> lines.addAll(describe(each, extensible)));
      }
    }
    return lines.stream().map(line -> shorten(type.getName() + line)).toList();
  }

  private static Stream<Class<?>> withSupertypes(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(Stream.of(type), parents.flatMap(Promises::withSupertypes));
  }

  private static <T extends Member> Stream<T> visible(T[] members) {
    return Stream.of(members)
        .filter(each -> Checkout.isVisible(each.getModifiers()) && !each.isSynthetic());
  }

  private static List<String> describe(Method method, boolean extensible) {
    String result = method.getGenericReturnType().getTypeName();
    var lines = new ArrayList<>(List.of(": " + signature(method) + " -> " + result));
    int modifiers = method.getModifiers();
    if (extensible && isAbstract(modifiers)) {
      lines.add(DEMAND + signature(method));
    }
    if (extensible && !isFinal(modifiers) && !isStatic(modifiers)) {
      lines.add(": overridable " + signature(method));
    }
    return lines;
  }

  /** The compiler copies a constant into its users, so its value is promised too. */
  private static String describe(Field field) {
    String line = access(field) + field.getName() + " -> " + field.getGenericType().getTypeName();
    if (!isStatic(field.getModifiers()) || !field.getType().isPrimitive()) {
      return line;
    }
    try {
      field.setAccessible(true);
      return line + " = " + field.get(null);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static String signature(Executable member) {
    String name = member instanceof Method ? member.getName() : "new";
    String parameters =
        names(member.getGenericParameterTypes()) + (member.isVarArgs() ? "..." : "");
    String thrown = names(member.getGenericExceptionTypes());
    return "%s%s(%s)%s"
        .formatted(access(member), name, parameters, thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String access(Member member) {
    return (isPublic(member.getModifiers()) ? "" : "protected ")
        + (isStatic(member.getModifiers()) ? "static " : "");
  }

  private static String names(Type[] types) {
    return String.join(", ", Stream.of(types).map(Type::getTypeName).toList());
  }

  private static String shorten(String line) {
    return line.replaceAll("\\bdev\\.pilcd\\.|\\bjava\\.lang\\.", "");
  }

  /** Lists a command with all its subcommands. */
  static List<String> of(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    String name = spec.qualifiedName();
    var lines = new ArrayList<>(List.of(name + ": command"));
    for (var option : spec.options()) {
      Stream.of(option.names()).forEach(each -> lines.addAll(describe(name, each, option)));
    }
    for (var argument : spec.positionalParameters()) {
      lines.addAll(describe(name, "argument " + argument.index(), argument));
    }
    command.getSubcommands().values().forEach(each -> lines.addAll(of(each)));
    return lines;
  }

  private static List<String> describe(String command, String name, ArgSpec argument) {
    var lines = new ArrayList<String>();
    lines.add("%s: %s takes %s".formatted(command, name, argument.arity()));
    if (argument.required()) {
      lines.add(command + DEMAND + name);
    }
    Object[] choices = argument.auxiliaryTypes()[0].getEnumConstants();
    for (Object choice : choices == null ? new Object[0] : choices) {
      lines.add("%s: %s may be %s".formatted(command, name, ((Enum<?>) choice).name()));
    }
    return lines;
  }
}
