package dev.takt.flowshop;

import java.lang.reflect.InvocationTargetException;
import java.util.function.BooleanSupplier;

/** The kinds of {@link Kernel}, and the choice among them. */
enum Lanes {
  SHORT("ShortKernel", Short.MAX_VALUE, 1),
  INT("IntKernel", Integer.MAX_VALUE, 2),
  LONG("LongKernel", Long.MAX_VALUE, 4),
  SCALAR("", Long.MAX_VALUE, 20);

  /** Without {@code --add-modules jdk.incubator.vector} only scalar code can run. */
  static final boolean HAS_VECTORS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          && load("VectorWidth", BooleanSupplier.class).getAsBoolean();

  private final String className;
  private final long largest;

  /** Roughly the nanoseconds for one job on one machine in a full block. */
  final long effort;

  Lanes(String className, long largest, long effort) {
    this.effort = effort;
    this.className = className;
    this.largest = largest;
  }

  /** The fastest kind for cutoffs up to the ceiling. */
  static Lanes best(FlowShop shop, long ceiling) {
    // Up to 9 jobs the tree is over before vector code would be compiled.
    return shop.jobs > 9 && HAS_VECTORS ? narrowest(shop, ceiling) : SCALAR;
  }

  /**
   * A node is expanded only if its bound is below the ceiling, and one job adds at most its length.
   */
  static Lanes narrowest(FlowShop shop, long ceiling) {
    long top = Math.max(ceiling + shop.longestJob, 2L * shop.jobs);
    return top <= SHORT.largest ? SHORT : top <= INT.largest ? INT : LONG;
  }

  Kernel kernel(FlowShop shop, long ceiling) {
    // Weights and their running balance are capped by the problem, not by the kernel, so that all
    // kernels take the same sides.
    long cap = narrowest(shop, ceiling).largest / 4;
    long extra = Math.min(cap, 1 + shop.longestJob / shop.machines / 2);
    return this == SCALAR
        ? new ScalarKernel(shop, cap, extra)
        : load(className, Kernel.class, shop, cap, extra);
  }

  /** Creates a class of the vector source folder, which this folder cannot name. */
  static <T> T load(String name, Class<T> type, Object... arguments) {
    try {
      var constructor = Class.forName("dev.takt.flowshop." + name).getDeclaredConstructors()[0];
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
