package dev.takt.runtime;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Finds out whether the JVM optimises code. Without C2, vectors are 50 times slower than loops. */
final class Jit {
  private Jit() {}

  static boolean hasC2() {
    String compiler = System.getProperty("sun.management.compiler", "");
    if (!(compiler.contains("Tiered") || compiler.contains("Server"))
        || System.getProperty("java.vm.info", "").contains("emulated-client")) {
      return false;
    }
    // Reading the flags takes 20 ms, so the launcher says when nobody has set any.
    return Boolean.getBoolean("takt.defaultCompiler") || flagsAllowC2();
  }

  private static boolean flagsAllowC2() {
    try {
      var flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return flags.getVMOption("UseCompiler").getValue().equals("true")
          && flags.getVMOption("TieredStopAtLevel").getValue().equals("4");
    } catch (RuntimeException | LinkageError e) {
      // A trimmed runtime cannot tell, and these flags are rare.
      return true;
    }
  }
}
