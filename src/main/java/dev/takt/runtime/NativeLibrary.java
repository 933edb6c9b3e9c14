package dev.takt.runtime;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.sun.jna.Platform;
import dev.takt.problem.InputException;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads OR-Tools' native code on first use. OR-Tools' own loader unpacks 69 MB in every process, so
 * this one keeps them in the user's cache folder and falls back on it only if that fails.
 */
public final class NativeLibrary {
  private static final String LIBRARY = System.mapLibraryName("jniortools");

  private NativeLibrary() {}

  /** The JVM runs this once, and only when it is first needed. */
  private static final class Loaded {
    static final @Nullable String FAILURE = tryToLoad();
  }

  /** Whether the library loads, for methods that have another way. */
  public static boolean isAvailable() {
    return Loaded.FAILURE == null;
  }

  /** Loads the library, or throws an error that says what to do. */
  public static void load() {
    if (Loaded.FAILURE != null) {
      throw new InputException(Loaded.FAILURE);
    }
  }

  private static @Nullable String tryToLoad() {
    String folder = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    URL url = NativeLibrary.class.getClassLoader().getResource(folder + LIBRARY);
    Throwable cause = null;
    try {
      // On Windows the libraries must be loaded one by one, in an order that OR-Tools knows.
      if (url != null && File.separatorChar == '/') {
        System.load(unpacked(url, folder).resolve(LIBRARY).toString());
        return null;
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      cause = e;
    }
    try {
      // This also finds a user's own build on java.library.path.
      Loader.loadNativeLibraries();
      // That loader can fail silently, so make one native call.
      OrToolsVersion.getMajorNumber();
      return null;
    } catch (RuntimeException | LinkageError e) {
      if (url == null) {
        return "OR-Tools has no native library for "
            + Platform.RESOURCE_PREFIX
            + " on the class path; choose a method other than cp-sat and mip-scip, or name a"
            + " folder with your own build of "
            + LIBRARY
            + " in -Djava.library.path";
      }
      return "OR-Tools' native library cannot be loaded ("
          + (cause == null ? e : cause)
          + "); set TAKT_CACHE to a folder that only you can write to and that allows programs."
          + " On Linux it also needs glibc";
    }
  }

  private static Path unpacked(URL url, String folder) throws IOException {
    if (!(url.openConnection() instanceof JarURLConnection inJar)) {
      throw new IOException("not in a jar");
    }
    inJar.setUseCaches(false);
    try (JarFile jar = inJar.getJarFile()) {
      Path root = NativeCache.root(System.getenv(), System.getProperty("user.home", ""));
      // The checksum tells the versions apart.
      NativeCache cache =
          new NativeCache(
              root.resolve("ortools-" + Long.toHexString(inJar.getJarEntry().getCrc())));
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
          cache.unpack(jar, entry);
        }
      }
      return cache.folder;
    }
  }
}
