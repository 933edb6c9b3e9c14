package dev.takt.solver;

import dev.takt.problem.Features;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part that all built-in methods share: a name, a description, parameters, and a {@link #run}
 * that lets through only what the method takes.
 */
public abstract class BuiltIn implements Trusted, Cloneable {
  /** Whether a method ends with a proof, and if so whether heuristics should run before it. */
  public enum Kind {
    HEURISTIC,
    EXACT,
    EXACT_WITH_OWN_START
  }

  private final Kind kind;
  private final String name;
  private final String description;
  private final Features features;
  private Parameters parameters;

  protected BuiltIn(String name, String description, Features features) {
    this(name, description, features, Parameters.NONE);
  }

  protected BuiltIn(String name, String description, Features features, Parameters parameters) {
    this(Kind.HEURISTIC, name, description, features, parameters);
  }

  protected BuiltIn(Kind kind, String name, String description, Features features) {
    this(kind, name, description, features, Parameters.NONE);
  }

  protected BuiltIn(
      Kind kind, String name, String description, Features features, Parameters parameters) {
    this.kind = kind;
    this.name = name;
    this.features = features;
    this.description = description;
    this.parameters = parameters;
  }

  /** Why any method, a user's too, cannot take the problem. No override can skip the features. */
  public static Optional<String> refusal(Method method, Problem problem) {
    Optional<String> refusal = method.refusal(problem);
    return refusal.isPresent() ? refusal : method.handledFeatures().refusal(problem);
  }

  /** Does what {@link #run} promises, for a problem that the method takes. */
  protected abstract void solve(Problem problem, Incumbent incumbent, Budget budget);

  /** What else a problem with the right features needs, as in "two stages"; null if nothing. */
  protected @Nullable String needs(Problem problem) {
    return null;
  }

  @Override
  public final void run(Problem problem, Incumbent incumbent, Budget budget) {
    Optional<String> refusal = refusal(problem);
    if (refusal.isPresent()) {
      throw new InputException(
          name + " cannot solve this " + problem + " problem: it " + refusal.get());
    }
    if (incumbent.problem() != problem) {
      throw new InputException(
          name + " was given the incumbent of another problem; make one for this problem");
    }
    solve(problem, incumbent, budget);
  }

  @Override
  public final Features handledFeatures() {
    return features;
  }

  /** Why the method's model is too large for this budget, or null. Asked before anything runs. */
  public @Nullable String excess(Problem problem, Budget budget) {
    return null;
  }

  /** Whether it searches only some of this problem's schedules, and so proves nothing. */
  public boolean restricts(Problem problem) {
    return false;
  }

  @Override
  public final boolean isExact() {
    return kind != Kind.HEURISTIC;
  }

  @Override
  public final boolean wantsWarmStart() {
    return kind == Kind.EXACT;
  }

  protected final Parameters settings() {
    return parameters;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final Optional<String> refusal(Problem problem) {
    if (!features.covers(problem)) {
      return features.refusal(problem);
    }
    String lack = needs(problem);
    return lack == null ? Optional.empty() : Optional.of("needs " + lack);
  }

  @Override
  public final Map<String, String> parameters() {
    return parameters.asText();
  }

  @Override
  public final Method with(String parameter, String value) {
    try {
      BuiltIn copy = (BuiltIn) clone();
      copy.parameters = parameters.with(parameter, value);
      return copy;
    } catch (InputException e) {
      throw e.at(name);
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
