package dev.takt.runtime;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;

/** A folder of native code, on a POSIX system, that no other user can change. */
final class NativeCache {
  // Bits of a file's mode.
  private static final int OTHERS_WRITE = 0b000_010_010;
  private static final int OTHERS_ENTER = 0b000_001_001;
  private static final int STICKY = 1 << 9;

  final Path folder;
  private final int user = user();
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18);

  /** Creates the folder if need be, and refuses one that is not safe to load code from. */
  NativeCache(Path wanted) throws IOException {
    if (!Files.isDirectory(wanted)) {
      Files.createDirectories(
          wanted,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
    }
    folder = wanted.toRealPath();
    Path step = folder.getRoot();
    for (Path name : folder) {
      step = step.resolve(name);
      int mode = mode(step);
      // In a sticky folder, such as /tmp, others can add entries but not replace ours.
      boolean sticky = (mode & STICKY) != 0 && !step.equals(folder);
      if (!isOurs(step) || ((mode & OTHERS_WRITE) != 0 && !sticky)) {
        throw new IOException("other users can write to " + step);
      }
      if ((mode & OTHERS_ENTER) == 0) {
        break;
      }
    }
  }

  /** Where Takt's caches go. Only TAKT_CACHE may depend on the working directory. */
  static Path root(Map<String, String> environment, String home) throws IOException {
    String own = environment.getOrDefault("TAKT_CACHE", "");
    if (!own.isEmpty()) {
      return Path.of(own).toAbsolutePath();
    }
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    if (shared.startsWith("/")) {
      return Path.of(shared, "takt");
    }
    // For a user with no passwd entry, Java's home folder is "?".
    String known = home.startsWith("/") ? home : environment.getOrDefault("HOME", "");
    if (known.startsWith("/")) {
      return Path.of(known, ".cache", "takt");
    }
    throw new IOException("there is no home folder");
  }

  /** Each file appears whole or not at all, so that processes can do this side by side. */
  void unpack(JarFile jar, JarEntry entry) throws IOException {
    Path file = folder.resolve(Path.of(entry.getName()).getFileName());
    if (isIntact(file, entry)) {
      return;
    }
    Path draft = Files.createTempFile(folder, "part", "");
    try (InputStream in = jar.getInputStream(entry)) {
      try (var out = Files.newOutputStream(draft)) {
        in.transferTo(out);
      }
      Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-r--r--"));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Damaged native code would crash the JVM. */
  private boolean isIntact(Path file, JarEntry entry) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        || Files.size(file) != entry.getSize()
        || !isOurs(file)
        || (mode(file) & OTHERS_WRITE) != 0) {
      return false;
    }
    CRC32 sum = new CRC32();
    try (FileChannel in = FileChannel.open(file)) {
      while (in.read(buffer.clear()) >= 0) {
        sum.update(buffer.flip());
      }
    }
    return sum.getValue() == entry.getCrc();
  }

  private boolean isOurs(Path path) throws IOException {
    int owner = owner(path);
    return owner == user || owner == 0;
  }

  private static int mode(Path path) throws IOException {
    return (Integer) Files.getAttribute(path, "unix:mode");
  }

  private static int owner(Path path) throws IOException {
    return (Integer) Files.getAttribute(path, "unix:uid");
  }

  /** Java 17's UnixSystem takes a user with no passwd entry for root. */
  private static int user() throws IOException {
    Path self = Path.of("/proc/self");
    return Files.exists(self) ? owner(self) : (int) new UnixSystem().getUid();
  }
}
