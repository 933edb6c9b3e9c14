package dev.takt.io.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.Takt;
import dev.takt.io.Inputs;
import dev.takt.io.ReadOptions;
import dev.takt.io.Source;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleReaderTest {
  private static final Problem TWO = Problem.flowShop(new long[][] {{2}, {3}});
  private static final String FIRST = "{'job':1,'stage':1,'start':0,'end':2}";
  private static final String BOTH = "'operations':[" + FIRST + ",{'job':2,'stage':1,'start':2.5}]";

  private static List<String> faults(String text, Problem problem) {
    return ScheduleReader.read(Source.of("-", Inputs.stream(text)), problem).violations();
  }

  @Test
  void resultsReadBack() throws IOException {
    for (String name : List.of("chusovliankin-4x3", "kosolap-5x3")) {
      Problem problem = Inputs.file("instances/" + name + ".txt", ReadOptions.NONE);
      StringWriter out = new StringWriter();
      ResultJson.write(Takt.solve(problem), 1e-7, out);
      assertThat(out.toString())
          .contains("\"seconds\": 0.000", "\"objective\": " + (problem.jobs() == 4 ? 34 : 29));
      assertThat(faults(out.toString(), problem)).isEmpty();
    }
  }

  @Test
  void checksOrders() {
    assertThat(faults("2, 1", TWO)).isEmpty();
    assertThat(faults("{'sequence':[2,1],'objective':5}", TWO)).isEmpty();
    assertThat(faults("1 1/9", TWO)).hasSize(3);
  }

  @Test
  void checksWhatIsStated() {
    assertThat(faults("{'extra':{'a':[]},'objective':5.5," + BOTH + "}", TWO)).isEmpty();
    assertThat(faults("{'objective':5," + BOTH + "}", TWO))
        .singleElement()
        .asString()
        .contains("5.5");
    assertThat(faults("{'sequence':[2,1]," + BOTH + "}", TWO))
        .singleElement()
        .asString()
        .contains("sequence");
    assertThat(faults("{'status':'optimal','lowerBound':5," + BOTH + "}", TWO))
        .singleElement()
        .asString()
        .contains("optimal");
    assertThat(faults("{" + BOTH.replace("'end':2", "'end':1") + "}", TWO))
        .singleElement()
        .asString()
        .contains("the end 1");
    assertThat(faults("{" + BOTH.replace("'end':2", "'machine':4") + "}", TWO))
        .singleElement()
        .asString()
        .contains("machine 4");
    assertThat(faults("{'operations':[" + FIRST + "," + FIRST + "]}", TWO))
        .containsExactly("job '1' at stage '1' is repeated", "job '2' at stage '1' is missing");
    assertThatThrownBy(() -> faults("{'format':4}", TWO)).isInstanceOf(InputException.class);
  }

  @Test
  void matchesRepeatedVisitsWithRoundedTimes() {
    Problem problem =
        Inputs.read(
            "{'stages':[{'speeds':[3]}],'jobs':[{'operations':[{'stage':1,'duration':1},{'stage':1,'duration':4}]}]}");
    assertThat(
            faults(
                "{'objective':1.666666667,'operations':[{'job':1,'stage':1,'start':0.333333333,'end':1.666666667},{'job':1,'stage':1,'start':0,'end':0.333333333}]}",
                problem))
        .isEmpty();
  }
}
