package dev.takt.cli;

import dev.takt.Takt;
import dev.takt.auto.Auto;
import dev.takt.cli.option.ProblemOptions;
import dev.takt.cli.output.Columns;
import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.search.Method;
import dev.takt.solver.BuiltIn;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code takt methods}. */
@Command(
    description =
        "List the methods and their parameters, or those that take a problem and its plan.")
final class MethodsCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(arity = "0..1", paramLabel = "PROBLEM", description = ProblemOptions.PROBLEM)
  @Nullable String problem;

  @Mixin ProblemOptions problemOptions;

  MethodsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (problem == null && problemOptions.isUsed()) {
      throw new InputException("these options change a problem; name one, or leave them out");
    }
    Problem target =
        problem == null ? null : problemOptions.read(problem, console.in).problem().remaining();
    Columns fitting = new Columns();
    Columns refusing = new Columns();
    for (Method method : Takt.methods()) {
      Optional<String> refusal =
          target == null ? Optional.empty() : BuiltIn.refusal(method, target);
      if (refusal.isPresent()) {
        refusing.add(method.name(), refusal.get());
        continue;
      }
      fitting.add(method.name(), method.isExact() ? "exact" : "heuristic", method.description());
      if (!method.parameters().isEmpty()) {
        StringJoiner settings = new StringJoiner(" ", "parameters: ", "");
        method.parameters().forEach((name, value) -> settings.add(name + "=" + value));
        fitting.add("", "", settings.toString());
      }
    }
    if (target != null) {
      console.out.println("Methods for " + target + (fitting.isEmpty() ? ": none" : ":"));
    }
    fitting.print(console.out);
    if (!refusing.isEmpty()) {
      console.out.println();
      console.out.println("Not for this problem:");
      refusing.print(console.out);
    }
    if (target != null) {
      console.out.println();
      console.out.println("auto runs the plan '" + Auto.planName(target) + "':");
      Columns phases = new Columns();
      Auto.phases(target).forEach(phase -> phases.add(phase.toArray(String[]::new)));
      phases.print(console.out);
    }
    return Exit.SUCCESS;
  }
}
