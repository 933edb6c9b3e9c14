package dev.takt.runtime;

import java.lang.reflect.InvocationTargetException;
import java.util.function.IntSupplier;

/** The way to the classes that use the Vector API, which the other sources cannot name. */
public final class Vectors {
  private static final boolean HAS_MODULE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** The width of a vector, or 0 without the module or the compiler that vector code needs. */
  public static final int BITS =
      HAS_MODULE && Jit.hasC2() ? load("runtime.VectorWidth", IntSupplier.class).getAsInt() : 0;

  /** Whether the vector kernels can run, and beat scalar code. */
  public static final boolean AVAILABLE = BITS >= 128 && BITS <= 512;

  private Vectors() {}

  /** Whether {@code --add-modules jdk.incubator.vector} is all that this JVM lacks. */
  public static boolean lackOnlyTheModule() {
    return !HAS_MODULE && Jit.hasC2();
  }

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
