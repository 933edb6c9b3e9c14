package dev.takt.research.worst;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A problem whose durations can be replaced. It is kept as its file, which holds every rule. */
final class Template {
  private static final Pattern DURATION =
      Pattern.compile(
          "/jobs/(\\d+)/operations/\\d+(?:/modes/\\d+)?/duration(s/.*)?", Pattern.DOTALL);

  /** The text around the durations. */
  private final List<String> pieces = new ArrayList<>();

  private final int[] lengths;

  Template(Problem problem) {
    lengths = new int[problem.jobs()];
    String text = ProblemJson.text(problem);
    int from = 0;
    try (JsonParser json = new JsonFactory().createParser(text.toCharArray())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        Matcher place =
            DURATION.matcher(
                token.isNumeric() ? json.getParsingContext().pathAsPointer().toString() : "");
        if (place.matches()) {
          int start = (int) json.currentTokenLocation().getCharOffset();
          pieces.add(text.substring(from, start));
          from = start + json.getTextLength();
          lengths[Integer.parseInt(place.group(1))]++;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    pieces.add(text.substring(from));
  }

  /** How many durations each job has: one per operation or mode, or per machine that it lists. */
  int[] lengths() {
    return lengths.clone();
  }

  /** The problem with these durations, a row per job. */
  Problem with(long[][] durations) {
    Iterator<String> piece = pieces.iterator();
    StringBuilder text = new StringBuilder(piece.next());
    for (long[] row : durations) {
      for (long duration : row) {
        text.append(duration).append(piece.next());
      }
    }
    return ProblemFiles.parse(text.toString(), ProblemFileOptions.defaults());
  }
}
