package dev.takt.solver.cpsat;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.util.Domain;
import dev.takt.bounds.CalendarSize;
import dev.takt.bounds.ModelStart;
import dev.takt.bounds.Windows;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.runtime.NativeLibrary;
import dev.takt.search.Budget;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The {@link IntervalModel} for a CP-SAT outside Takt. A response names variables by position
 * alone, so a start only narrows their domains: which ones exist depends on nothing but the
 * problem.
 */
public final class CpSatExport {
  private final Variables variables;

  /** Builds the model, or throws if it is too large or there is none. */
  public CpSatExport(ModelStart start) {
    Problem problem = start.problem();
    Budget budget = new Budget(Double.MAX_VALUE, Budget.UNLIMITED, 1, 1);
    IntervalModel.size(problem).require(budget);
    Windows widest = ModelStart.cold(problem).windows();
    CalendarSize.requireFit(problem, widest);
    NativeLibrary.load();
    IntervalModel model = new IntervalModel(problem, widest, start.schedule(), budget);
    model.minimise(start.lower(), start.upper());
    variables = model.variables;
    for (int op = 0; op < problem.operations(); op++) {
      if (widest.isOptional(problem.job(op))) {
        continue;
      }
      IntVar time = variables.start[op];
      Domain window =
          new Domain(start.windows().earliestStart(op), start.windows().latestStart(op));
      long[] narrowed = time.getDomain().intersectionWith(window).flattenedIntervals();
      // Without any start the model has no solution already, and an empty domain is invalid.
      if (narrowed.length > 0) {
        time.getBuilder().clearDomain().addAllDomain(Arrays.stream(narrowed).boxed().toList());
      }
    }
  }

  /** Writes a binary or text {@code CpModelProto}. */
  public void write(boolean binary, OutputStream out) throws IOException {
    CpModelProto proto = variables.model.model();
    out.write(binary ? proto.toByteArray() : proto.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** The number of values in a solution. */
  public int size() {
    return variables.model.getBuilder().getVariablesCount();
  }

  /** The schedule that a solution states, which may be invalid. */
  public Schedule schedule(long[] values) {
    return variables.schedule(argument -> value(argument, values));
  }

  private static long value(LinearArgument argument, long[] values) {
    LinearExpr sum = argument.build();
    long value = sum.getOffset();
    for (int i = 0; i < sum.numElements(); i++) {
      value += sum.getCoefficient(i) * values[sum.getVariableIndex(i)];
    }
    return value;
  }
}
