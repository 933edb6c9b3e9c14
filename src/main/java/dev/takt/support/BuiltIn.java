package dev.takt.support;

import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Budget;
import dev.takt.search.Method;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part that all built-in methods share: a name, a description and parameters. */
public abstract class BuiltIn implements Method, Cloneable {
  /** Whether a method ends with a proof, and if so whether heuristics should run before it. */
  public enum Kind {
    HEURISTIC,
    EXACT,
    EXACT_WITH_OWN_START
  }

  private final String name;
  private final String description;
  private Parameters parameters;

  protected BuiltIn(String name, String description) {
    this(name, description, Parameters.NONE);
  }

  protected BuiltIn(String name, String description, Parameters parameters) {
    this.name = name;
    this.description = description;
    this.parameters = parameters;
  }

  /** What the method needs and the problem lacks, as in "two stages"; null if nothing. */
  protected abstract @Nullable String needs(Problem problem);

  /** Why the method's model is too large for this budget, or null. Asked before anything runs. */
  public @Nullable String excess(Problem problem, Budget budget) {
    return null;
  }

  protected Kind kind() {
    return Kind.HEURISTIC;
  }

  @Override
  public final boolean isExact() {
    return kind() != Kind.HEURISTIC;
  }

  @Override
  public final boolean wantsWarmStart() {
    return kind() == Kind.EXACT;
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
