package dev.takt.research.study;

import dev.takt.Takt;
import dev.takt.problem.InputException;
import dev.takt.search.Method;
import dev.takt.solver.Parameters;
import dev.takt.solver.Trusted;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** Finds the method that a user names: one of Takt's, a Java class, or a program. */
public final class Contenders {
  private Contenders() {}

  /**
   * Takes {@code NAME[:PARAMETER=VALUE]...}, where the name is a method's or a class's, or {@code
   * exec[+FEATURE]...:COMMAND}. A user's method reports its failures as {@link BadAnswer}. {@link
   * #close} the method after use.
   */
  public static Method named(String spec) {
    String text = spec.strip();
    if (isProgram(text)) {
      return new Program(text);
    }
    String name = text.split(":", -1)[0];
    Class<?> type = methodClass(name);
    if (type == null) {
      if (name.contains(".") && !isKnown(text)) {
        throw new InputException(
            "'%s' is neither a method nor a class that implements %s; check the name and TAKT_CLASSPATH, or write exec:COMMAND for a program"
                .formatted(name, Method.class.getName()));
      }
      Method method = Takt.method(text);
      return method instanceof Trusted ? method : new Guest(method);
    }
    return new Guest(Parameters.applied(instance(type), text));
  }

  /** Whether the text names a program, and so runs to its end whatever it holds. */
  public static boolean isProgram(String spec) {
    return spec.strip().matches("(?s)exec(\\+[^:]*)?:.*");
  }

  /** Whether the text names a method, whatever its parameters. */
  public static boolean isKnown(String spec) {
    String name = spec.strip().split(":", 2)[0];
    if (isProgram(spec)) {
      return true;
    }
    // A result file's name spares the search for classes and services, which opens every jar.
    if (name.endsWith(".json")) {
      return false;
    }
    return methodClass(name) != null
        || Takt.methods().stream().anyMatch(known -> known.name().equalsIgnoreCase(name));
  }

  /** Ends the processes of a method from {@link #named}, if it has any. */
  public static void close(@Nullable Method method) {
    if (method instanceof Program program) {
      program.close();
    }
  }

  private static @Nullable Class<?> methodClass(String name) {
    // The names of Takt's own methods skip the search through every jar.
    if (name.matches("[a-z0-9-]*")) {
      return null;
    }
    try {
      Class<?> type = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
      return Method.class.isAssignableFrom(type) ? type : null;
    } catch (ClassNotFoundException e) {
      return null;
    } catch (LinkageError e) {
      throw new InputException(
          "the class " + name + " cannot be loaded (" + e + "); check TAKT_CLASSPATH");
    }
  }

  private static Method instance(Class<?> type) {
    try {
      return type.asSubclass(Method.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new InputException(
          "the class %s cannot be created (%s); it must be public, with a public constructor without arguments"
              .formatted(
                  type.getName(), e instanceof InvocationTargetException ? e.getCause() : e));
    }
  }
}
