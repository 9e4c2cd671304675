package dev.nearmiss.release;

import dev.nearmiss.Verdict;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The library's public classes as promises, one a line. Each line says something that a caller may
 * rely on, so a compatible change only adds lines. Inherited members are listed with the heir, so a
 * method may move to a supertype.
 */
final class Signatures {
  /** Marks a type that a user's class can extend or implement. */
  static final String OPEN = " is open";

  /** Marks a method that such a class has to supply: the one kind of line that may not be added. */
  static final String DEMANDS = " demands ";

  private Signatures() {}

  /** Of the library on the class path, whether in a jar or in a folder. */
  static SortedSet<String> ofLibrary() throws IOException, URISyntaxException {
    Path place = Path.of(Verdict.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(place)) {
      return under(place);
    }
    try (FileSystem jar = FileSystems.newFileSystem(place)) {
      return under(jar.getPath("/"));
    }
  }

  private static SortedSet<String> under(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve("dev/nearmiss"))) {
      return files
          .map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
          .filter(name -> name.endsWith(".class") && !name.matches(".*\\.(internal|cli)\\..*"))
          .map(name -> load(name.substring(0, name.length() - ".class".length())))
          .flatMap(type -> of(type).stream())
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Signatures.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Of one type; none if it is hidden. */
  static SortedSet<String> of(Class<?> type) {
    if (!isVisible(type)) {
      return new TreeSet<>();
    }
    List<String> facts = new ArrayList<>();
    facts.add(" is " + kind(type) + variables(type.getTypeParameters()));
    List<Constructor<?>> constructors =
        Stream.of(type.getDeclaredConstructors()).filter(Signatures::isVisible).toList();
    boolean open =
        !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface() || !constructors.isEmpty());
    if (open) {
      facts.add(OPEN);
    }
    if (!constructors.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
      facts.add(" is concrete");
    }
    constructors.forEach(made -> facts.add(declared(made, "new" + parameters(made))));
    addMembers(type, open, new HashSet<>(), facts);
    return facts.stream()
        .map(fact -> (type.getName() + fact).replaceAll("\\bjava\\.lang\\.(?=[A-Z])", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return "an interface";
    }
    return type.isEnum() ? "an enum" : type.isRecord() ? "a record" : "a class";
  }

  /** Adds a type's members and its supertypes', leaving out the methods that were overridden. */
  private static void addMembers(
      Class<?> type, boolean open, Set<String> seen, List<String> facts) {
    boolean own = type.getName().startsWith("dev.nearmiss.");
    for (Method method : type.getDeclaredMethods()) {
      String call = method.getName() + parameters(method);
      if (!isVisible(method) || isObjects(method) || !seen.add(call)) {
        continue;
      }
      int modifiers = method.getModifiers();
      if (own) {
        facts.add(declared(method, method.getGenericReturnType().getTypeName() + " " + call));
      }
      if (open && own && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
        facts.add(" lets override " + call);
      }
      if (open && Modifier.isAbstract(modifiers)) {
        facts.add(DEMANDS + call);
      }
    }
    if (own) {
      Stream.of(type.getDeclaredFields())
          .filter(Signatures::isVisible)
          .forEach(field -> facts.addAll(declared(field)));
    }
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    List<Type> generic = new ArrayList<>(List.of(type.getGenericInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      parents.add(0, type.getSuperclass());
      generic.add(0, type.getGenericSuperclass());
    }
    for (int i = 0; i < parents.size(); i++) {
      if (own && isVisible(parents.get(i))) {
        facts.add(" extends " + generic.get(i).getTypeName());
      }
      addMembers(parents.get(i), open, seen, facts);
    }
  }

  /** Every object has these, whether or not its class declares them. */
  private static boolean isObjects(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            other ->
                other.getName().equals(method.getName())
                    && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
  }

  private static String declared(Executable member, String signature) {
    String thrown =
        Stream.of(member.getExceptionTypes())
            .filter(type -> !RuntimeException.class.isAssignableFrom(type))
            .map(type -> " throws " + type.getName())
            .sorted()
            .collect(Collectors.joining());
    String generic = (variables(member.getTypeParameters()) + " " + signature).strip();
    return " has " + access(member) + generic + thrown;
  }

  /** A compiler copies a constant into its caller, so its value is promised too. */
  private static List<String> declared(Field field) {
    String fact =
        " has " + access(field) + field.getGenericType().getTypeName() + " " + field.getName();
    int modifiers = field.getModifiers();
    if (!Modifier.isFinal(modifiers)) {
      return List.of(fact, " lets assign " + field.getName());
    }
    if (!Modifier.isStatic(modifiers)
        || !(field.getType().isPrimitive() || field.getType() == String.class)) {
      return List.of(fact);
    }
    try {
      field.setAccessible(true);
      return List.of(fact + " = " + field.get(null));
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static String access(Member member) {
    return (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
        + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
  }

  private static String parameters(Executable member) {
    String list =
        Stream.of(member.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    return "(" + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(variable -> "<" + variable + " extends " + Arrays.toString(variable.getBounds()) + ">")
        .collect(Collectors.joining());
  }

  private static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !member.isSynthetic();
  }
}
