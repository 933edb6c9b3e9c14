package dev.takt.cli.option;

import dev.takt.certificate.Fingerprint;
import dev.takt.files.ProblemFileOptions;
import dev.takt.files.ProblemFiles;
import dev.takt.io.json.ProblemJson;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.solver.prover.ClusterSearchers;
import java.util.Arrays;

/** A problem as the text that a cluster is sent. */
public record JsonRecipe(String text) implements ClusterSearchers.Recipe {
  /** Throws unless the text gives the very problem back. */
  public static JsonRecipe of(Problem problem) {
    JsonRecipe recipe = new JsonRecipe(ProblemJson.text(problem));
    if (!Arrays.equals(Fingerprint.of(recipe.problem()), Fingerprint.of(problem))) {
      throw new InputException(
          "--spark cannot send this problem's times exactly; write it as JSON, and solve that");
    }
    return recipe;
  }

  @Override
  public Problem problem() {
    return ProblemFiles.parse(text, ProblemFileOptions.defaults());
  }
}
