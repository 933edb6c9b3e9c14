package dev.takt.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.takt.io.Limits;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A cursor over a JSON object whose errors carry the line. */
public final class JsonIn implements AutoCloseable {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(Limits.JSON)
          .build();

  /** Parts of keys that ask for a rule in other words, each with the way to state it. */
  private static final String[][] HINTS = {
    {"setup|changeover", "setup times are a stage's \"setups\" or \"changeover\""},
    {"nowait", "no-wait is \"maxWait\": 0 on an operation"},
    {"calendar|availab|downtime", "calendars are \"shifts\" and a stage's \"breaks\""}
  };

  private final JsonParser parser;
  private String key = "";

  public JsonIn(Source source) throws IOException {
    parser = FACTORY.createParser(source.unbrokenText());
  }

  /** Moves to the file's one object. */
  public void begin() throws IOException {
    if (next() != JsonToken.START_OBJECT) {
      throw error("the file must be one JSON object; start it with {");
    }
  }

  public void end() throws IOException {
    if (next() != null) {
      throw error("more follows the closing brace; keep one object in a file");
    }
  }

  /** Moves to the value of the object's next key, if there is one. */
  public boolean nextKey() throws IOException {
    if (next() != JsonToken.FIELD_NAME) {
      return false;
    }
    key = parser.currentName();
    next();
    return true;
  }

  public String key() {
    return key;
  }

  /** Moves to the array's next element, if there is one. */
  public boolean nextElement() throws IOException {
    return next() != JsonToken.END_ARRAY;
  }

  public boolean isNull() {
    return parser.hasToken(JsonToken.VALUE_NULL);
  }

  public boolean isText() {
    return parser.hasToken(JsonToken.VALUE_STRING);
  }

  public boolean isList() {
    return parser.hasToken(JsonToken.START_ARRAY);
  }

  public boolean isContainer() {
    return parser.currentToken().isStructStart();
  }

  public void array() {
    require(parser.hasToken(JsonToken.START_ARRAY), "a list in [ ]");
  }

  public void object(String what) {
    if (!parser.hasToken(JsonToken.START_OBJECT)) {
      throw error(what + " must be an object; write it in { }");
    }
  }

  /** A string, or a number as it is spelled. */
  public String name() throws IOException {
    require(
        parser.hasToken(JsonToken.VALUE_STRING) || parser.currentToken().isNumeric(),
        "text in quotes");
    try {
      return parser.getText();
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  public List<String> names() throws IOException {
    return list(this::name);
  }

  /** Reads one value. */
  public interface Element<T> {
    T read() throws IOException;
  }

  public <T> List<T> list(Element<T> element) throws IOException {
    array();
    List<T> items = new ArrayList<>();
    while (nextElement()) {
      items.add(element.read());
    }
    return items;
  }

  /** Reads an object whose keys are names. */
  public <T> Map<String, T> map(Element<T> value) throws IOException {
    object("\"" + key + "\"");
    Map<String, T> map = new LinkedHashMap<>();
    while (nextKey()) {
      map.put(key, value.read());
    }
    return map;
  }

  /** Like {@link #nextKey}, but passes over these keys where they are null. */
  boolean nextKeyExceptNull(String... optional) throws IOException {
    while (nextKey()) {
      if (!isNull() || !Arrays.asList(optional).contains(key)) {
        return true;
      }
    }
    return false;
  }

  /** Gives an action's error the present line. */
  <T> T located(Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException e) {
      throw e.at("line " + line());
    }
  }

  public <T> T required(@Nullable T value, String owner, String name) {
    if (value == null) {
      throw error(owner + " has no \"" + name + "\"; add it");
    }
    return value;
  }

  public InputException unknownKey(String known) {
    String plain = key.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    String hint =
        Arrays.stream(HINTS)
            .filter(pair -> plain.matches(".*(" + pair[0] + ").*"))
            .map(pair -> pair[1] + ", and ")
            .findFirst()
            .orElse("");
    return error("unknown key \"" + key + "\"; " + hint + "the keys here are " + known);
  }

  public BigDecimal number() throws IOException {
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

  public int integer() throws IOException {
    try {
      return number().intValueExact();
    } catch (ArithmeticException e) {
      throw error(
          "\"" + key + "\" has the wrong value; give a whole number of at most nine digits");
    }
  }

  public boolean flag() {
    require(parser.currentToken().isBoolean(), "true or false");
    return parser.hasToken(JsonToken.VALUE_TRUE);
  }

  public void requireFormat() throws IOException {
    int format = integer();
    if (format < 1 || format > 3) {
      throw error(
          "format "
              + format
              + " is unknown to this version, which reads formats 1 to 3; "
              + (format > 3 ? "use a later Takt" : "write 1, 2 or 3"));
    }
  }

  public void skip() throws IOException {
    try {
      parser.skipChildren();
    } catch (JsonProcessingException e) {
      throw malformed(e);
    }
  }

  public int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  public InputException error(String message) {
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
