package dev.takt.research.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.takt.report.Figure;
import dev.takt.report.Figure.Point;
import dev.takt.research.claims.Claim.Verdict;
import dev.takt.research.claims.Paper.Findings;
import dev.takt.research.claims.Paper.Setting;
import dev.takt.search.Budget;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FlowShopPapersTest {
  private static Setting setting(int threads) {
    return new Setting(false, null, new Budget(1e9, Budget.UNLIMITED, threads, 1), line -> {});
  }

  private static List<Claim> untimed(Findings findings) {
    return findings.claims().stream().filter(c -> !c.claim().contains("faster")).toList();
  }

  @Test
  void sortingRulesReproduceTheExampleAndDoNotDependOnThreads() {
    Findings findings = new ChusovliankinPaper(10).run(setting(1));
    assertThat(findings.claims().subList(0, 3)).allMatch(c -> c.verdict() == Verdict.CONFIRMED);
    assertThat(((Figure.HeatMaps) findings.figures().get(0)).panels())
        .hasSize(2)
        .allMatch(panel -> panel.tiles().size() == 88);
    assertThat(untimed(new ChusovliankinPaper(10).run(setting(3)))).isEqualTo(untimed(findings));
  }

  @Tag("extra")
  @Test
  void geneticClaimsOwnUpToUnfinishedSearches() {
    Findings findings = new KumaginaPaper(10, 1).run(setting(2));
    assertThat(findings.claims()).hasSize(5);
    assertThat(findings.claims().get(1).verdict()).isEqualTo(Verdict.REFUTED);
    assertThat(findings.claims().subList(2, 5)).allMatch(c -> c.verdict() == Verdict.INCONCLUSIVE);
    assertThat(((Figure.HeatMaps) findings.figures().get(0)).panels().get(0).tiles())
        .hasSize(20)
        .anyMatch(Figure.Tile::uncertain);
  }

  @Test
  void cancellationEndsBothPapers() {
    Setting setting = setting(2);
    setting.budget().cancel();
    for (Paper paper : List.of(new ChusovliankinPaper(), new KumaginaPaper())) {
      assertThatThrownBy(() -> paper.run(setting)).isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void errorsAreRoundedUpSoThatOnlyOptimaCountAsExact() {
    Errors errors = new Errors();
    errors.add(200, 200);
    errors.add(201, 200);
    assertThat(errors.exact()).isEqualTo(1);
    assertThat(errors.profile("").points()).containsExactly(new Point(0, 50), new Point(1, 100));
    assertThat(errors.distribution("").points())
        .containsExactly(new Point(0, 50), new Point(1, 50), new Point(2, 0));
  }
}
