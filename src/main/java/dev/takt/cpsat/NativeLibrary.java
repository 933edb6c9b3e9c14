package dev.takt.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.sun.jna.Platform;
import dev.takt.problem.InputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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

  /** Loads the library, or throws an error that says what to do. */
  public static void load() {
    if (Loaded.FAILURE != null) {
      throw new InputException(
          "OR-Tools' native library cannot be loaded ("
              + Loaded.FAILURE
              + "); set TAKT_CACHE to a folder that is writable and allows programs");
    }
  }

  private static @Nullable String tryToLoad() {
    try {
      // On Windows the libraries must be loaded one by one, in an order that OR-Tools knows.
      if (File.separatorChar == '/') {
        System.load(unpacked().resolve(LIBRARY).toString());
        return null;
      }
    } catch (IOException | UnsatisfiedLinkError | InvalidPathException e) {
      // The fallback below reports its own failure.
    }
    try {
      Loader.loadNativeLibraries();
      // That loader can fail silently, so make one native call.
      return OrToolsVersion.getMajorNumber() > 0 ? null : "no version";
    } catch (RuntimeException | LinkageError e) {
      return e.toString();
    }
  }

  private static Path unpacked() throws IOException {
    String folder = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    URL url = NativeLibrary.class.getClassLoader().getResource(folder + LIBRARY);
    URLConnection connection = url == null ? null : url.openConnection();
    if (!(connection instanceof JarURLConnection inJar)) {
      throw new IOException("not in a jar");
    }
    inJar.setUseCaches(false);
    try (JarFile jar = inJar.getJarFile()) {
      // The checksum tells the versions apart.
      Path target =
          cache()
              .resolve("ortools-" + Long.toHexString(inJar.getJarEntry().getCrc()))
              .toAbsolutePath();
      Files.createDirectories(target);
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
          unpack(jar, entry, target.resolve(Path.of(entry.getName()).getFileName()));
        }
      }
      return target;
    }
  }

  /** Each file appears whole or not at all, so that processes can do this side by side. */
  private static void unpack(JarFile jar, JarEntry entry, Path file) throws IOException {
    if (file.toFile().length() != entry.getSize()) {
      Path draft = Files.createTempFile(file.getParent(), "part", "");
      try (InputStream in = jar.getInputStream(entry)) {
        Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
  }

  private static Path cache() {
    String own = System.getenv("TAKT_CACHE");
    String shared = System.getenv("XDG_CACHE_HOME");
    if (own != null && !own.isEmpty()) {
      return Path.of(own);
    }
    return shared != null && !shared.isEmpty()
        ? Path.of(shared, "takt")
        : Path.of(System.getProperty("user.home"), ".cache", "takt");
  }
}
