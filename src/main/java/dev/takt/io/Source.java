package dev.takt.io;

import dev.takt.problem.InputException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file or standard input that can be read more than once. All text is decoded here. */
public final class Source {
  private final String name;
  private final @Nullable Path file;
  private final byte[] buffered;

  private Source(String name, @Nullable Path file, byte[] buffered) {
    this.name = name;
    this.file = file;
    this.buffered = buffered;
  }

  /** Takes a path, or {@code -} for standard input. */
  public static Source of(String argument, InputStream stdin) {
    String name = argument.equals("-") ? "standard input" : argument;
    try {
      if (argument.equals("-")) {
        return new Source(name, null, stdin.readAllBytes());
      }
      Path path = Path.of(argument);
      if (Files.isDirectory(path)) {
        throw new InputException("'" + name + "' is a directory; name a file in it");
      }
      if (Files.isRegularFile(path)) {
        return new Source(name, path, new byte[0]);
      }
      try (InputStream pipe = Files.newInputStream(path)) {
        return new Source(name, null, pipe.readAllBytes());
      }
    } catch (InvalidPathException e) {
      throw new InputException(name + ": not a valid path; check its characters and the locale");
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Takes text that is already in memory. */
  public static Source ofText(String name, String text) {
    return new Source(name, null, text.getBytes(StandardCharsets.UTF_8));
  }

  /** The name for messages. */
  public String name() {
    return name;
  }

  /** The file's name without folder and extension, or nothing for a stream. */
  String stem() {
    String last = file == null ? "" : String.valueOf(file.getFileName());
    return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
  }

  InputStream bytes() throws IOException {
    return file == null ? new ByteArrayInputStream(buffered) : Files.newInputStream(file);
  }

  /** Opens the text, without its byte-order mark. */
  BufferedReader text() throws IOException {
    byte[] head;
    try (InputStream in = bytes()) {
      head = in.readNBytes(3);
    }
    int pair = head.length < 2 ? -1 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
    Charset charset = StandardCharsets.UTF_8;
    int mark = pair == 0xefbb && head.length == 3 && head[2] == (byte) 0xbf ? 3 : 0;
    if (pair == 0xfeff || pair == 0xfffe) {
      charset = StandardCharsets.UTF_16;
    } else if (pair > 0 && (head[0] == 0 || head[1] == 0)) {
      charset = head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    InputStream in = bytes();
    in.readNBytes(mark);
    return new BufferedReader(new InputStreamReader(in, charset.newDecoder()), 1 << 16);
  }

  /** Whether the text opens as JSON does. An empty one is an error. */
  boolean isJson() throws IOException {
    try (Reader in = text()) {
      for (int c = in.read(); c >= 0; c = in.read()) {
        if (!Character.isWhitespace(c)) {
          return c == '{' || c == '[';
        }
      }
    }
    throw new InputException("is empty; check the path, or the command that wrote it");
  }

  InputException failure(IOException cause) {
    return failure(name, cause);
  }

  private static InputException failure(String name, IOException cause) {
    String fault = "cannot be read (" + cause.getMessage() + "); check the file";
    if (cause instanceof NoSuchFileException) {
      fault = "no such file; check the path";
    } else if (cause instanceof AccessDeniedException) {
      fault = "permission denied; make the file readable";
    } else if (cause instanceof CharacterCodingException) {
      fault = "is not text in UTF-8 or UTF-16; save it as UTF-8";
    }
    return new InputException(fault).at(name);
  }
}
