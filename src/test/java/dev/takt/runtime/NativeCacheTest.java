package dev.takt.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class NativeCacheTest {
  @TempDir Path temp;

  @Test
  void onlyTaktCacheMayBeRelative() throws IOException {
    assertThat(NativeCache.root(Map.of("TAKT_CACHE", "c"), "/u"))
        .isEqualTo(Path.of("c").toAbsolutePath());
    assertThat(NativeCache.root(Map.of("XDG_CACHE_HOME", "/x"), "/u")).hasToString("/x/takt");
    assertThat(NativeCache.root(Map.of("XDG_CACHE_HOME", "x", "HOME", "/h"), "/u"))
        .hasToString("/u/.cache/takt");
    assertThat(NativeCache.root(Map.of("HOME", "/h"), "?")).hasToString("/h/.cache/takt");
    assertThatThrownBy(() -> NativeCache.root(Map.of("HOME", "h"), "?"))
        .isInstanceOf(IOException.class);
  }

  @Test
  void repairsAFileOfTheRightLengthAndKeepsAnIntactOne() throws IOException {
    Path packed = temp.resolve("code.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(packed))) {
      out.putNextEntry(new JarEntry("native/code"));
      out.write(new byte[] {1, 2, 3});
    }
    NativeCache cache = new NativeCache(temp.resolve("cache"));
    Path file = Files.write(cache.folder.resolve("code"), new byte[] {1, 0, 3});
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    try (JarFile jar = new JarFile(packed.toFile())) {
      cache.unpack(jar, jar.getJarEntry("native/code"));
      assertThat(file).hasBinaryContent(new byte[] {1, 2, 3});
      Object inode = Files.getAttribute(file, "unix:ino");
      cache.unpack(jar, jar.getJarEntry("native/code"));
      assertThat(Files.getAttribute(file, "unix:ino")).isEqualTo(inode);
    }
  }

  @Test
  void refusesAFolderThatOthersCanChange() throws IOException {
    // Not under the temporary folder of the test, which may lie in a closed one.
    Path open = Files.createTempDirectory(Path.of("/tmp"), "takt");
    try {
      Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rwxrwxrwx"));
      assertThatThrownBy(() -> new NativeCache(open)).hasMessageContaining("other users");
      assertThatThrownBy(() -> new NativeCache(open.resolve("below")))
          .hasMessageContaining("other users");
    } finally {
      Files.deleteIfExists(open.resolve("below"));
      Files.delete(open);
    }
  }

  @Test
  void anUnsupportedPlatformIsNamed() throws Exception {
    assertThat(Shell.java(temp, Load.class, "-Dos.arch=riscv64"))
        .contains("no native library for", "riscv64", "choose a method")
        .doesNotContain("Exception");
  }

  static final class Load {
    public static void main(String[] args) {
      try {
        NativeLibrary.load();
      } catch (RuntimeException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
