package dev.takt.support;

import java.lang.reflect.InvocationTargetException;
import java.util.function.BooleanSupplier;

/** The way to the classes that use the Vector API, which the other sources cannot name. */
public final class Vectors {
  /** Without {@code --add-modules jdk.incubator.vector} only scalar code can run. */
  public static final boolean AVAILABLE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          && load("support.VectorWidth", BooleanSupplier.class).getAsBoolean();

  private Vectors() {}

  /** Creates an instance of the class with this name below {@code dev.takt}. */
  public static <T> T load(String name, Class<T> type, Object... arguments) {
    try {
      var constructor = Class.forName("dev.takt." + name).getDeclaredConstructors()[0];
      constructor.setAccessible(true);
      return type.cast(constructor.newInstance(arguments));
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name + " is missing from the build", e);
    }
  }
}
