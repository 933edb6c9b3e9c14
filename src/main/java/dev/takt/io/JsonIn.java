package dev.takt.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.takt.problem.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over a JSON object whose errors carry the line. */
final class JsonIn implements AutoCloseable {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(Limits.JSON)
          .build();

  private final JsonParser parser;
  private String key = "";

  JsonIn(Source source) throws IOException {
    parser = FACTORY.createParser(source.unbrokenText());
  }

  /** Moves to the file's one object. */
  void begin() throws IOException {
    if (next() != JsonToken.START_OBJECT) {
      throw error("the file must be one JSON object; start it with {");
    }
  }

  void end() throws IOException {
    if (next() != null) {
      throw error("more follows the closing brace; keep one object in a file");
    }
  }

  /** Moves to the value of the object's next key, if there is one. */
  boolean nextKey() throws IOException {
    if (next() != JsonToken.FIELD_NAME) {
      return false;
    }
    key = parser.currentName();
    next();
    return true;
  }

  String key() {
    return key;
  }

  /** Moves to the array's next element, if there is one. */
  boolean nextElement() throws IOException {
    return next() != JsonToken.END_ARRAY;
  }

  boolean isNull() {
    return parser.hasToken(JsonToken.VALUE_NULL);
  }

  boolean isContainer() {
    return parser.currentToken().isStructStart();
  }

  void array() {
    require(parser.hasToken(JsonToken.START_ARRAY), "a list in [ ]");
  }

  void object(String what) {
    if (!parser.hasToken(JsonToken.START_OBJECT)) {
      throw error(what + " must be an object; write it in { }");
    }
  }

  /** A string, or a number as it is spelled. */
  String name() throws IOException {
    require(
        parser.hasToken(JsonToken.VALUE_STRING) || parser.currentToken().isNumeric(),
        "text in quotes");
    try {
      return parser.getText();
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  List<String> names() throws IOException {
    array();
    List<String> names = new ArrayList<>();
    while (nextElement()) {
      names.add(name());
    }
    return names;
  }

  BigDecimal number() throws IOException {
    require(parser.currentToken().isNumeric(), "a number without quotes");
    try {
      BigDecimal value = parser.getDecimalValue();
      if (value.precision() <= 60 && Math.abs((long) value.scale()) <= 60) {
        return value;
      }
    } catch (NumberFormatException | JsonProcessingException e) {
      // Reported below.
    }
    throw error("\"" + key + "\" has too many digits; round it or use another unit");
  }

  int integer() throws IOException {
    try {
      return number().intValueExact();
    } catch (ArithmeticException e) {
      throw error(
          "\"" + key + "\" has the wrong value; give a whole number of at most nine digits");
    }
  }

  boolean flag() {
    require(parser.currentToken().isBoolean(), "true or false");
    return parser.hasToken(JsonToken.VALUE_TRUE);
  }

  void requireFormat() throws IOException {
    int format = integer();
    if (format != 1) {
      throw error(
          "format "
              + format
              + " is unknown to this version, which reads format 1; "
              + (format > 1 ? "use a later Takt" : "write 1"));
    }
  }

  void skip() throws IOException {
    try {
      parser.skipChildren();
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  InputException error(String message) {
    return new InputException(message).at("line " + line());
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private void require(boolean holds, String expected) {
    if (!holds) {
      throw error("\"" + key + "\" has the wrong kind of value; give " + expected);
    }
  }

  private @Nullable JsonToken next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      parser.finishToken();
      return token;
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  private InputException malformed(JsonProcessingException e) {
    if (e instanceof StreamConstraintsException) {
      String excess = String.valueOf(e.getOriginalMessage()).replaceAll(", from `[^`]*`", "");
      return new InputException("passes a limit: " + excess + "; shorten or flatten the value")
          .at("line " + parser.currentLocation().getLineNr());
    }
    // Jackson goes on to name its own settings, which mean nothing to the file's author.
    String cause =
        String.valueOf(e.getOriginalMessage())
            .split(" \\((start marker|for \\w+ starting|not recognized)|: enable |\n", 2)[0];
    return new InputException("not valid JSON: " + cause + "; correct the file there")
        .at("line " + parser.currentLocation().getLineNr());
  }
}
