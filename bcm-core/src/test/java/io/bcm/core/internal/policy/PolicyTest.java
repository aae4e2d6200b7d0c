package io.bcm.core.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The smaller decisions, each from a few numbers. */
class PolicyTest {
  @Test
  void theLadderOfATighterGapBeginsWithThatOfALooserOne() {
    assertThat(GapLadder.downTo(1e-3)).containsExactly(1e-3);
    assertThat(GapLadder.downTo(1e-5)).containsExactly(1e-5);
    assertThat(GapLadder.downTo(3e-8)).containsExactly(1e-5, 1e-6, 1e-7, 3e-8);
    assertThat(GapLadder.downTo(1e-17)).startsWith(GapLadder.downTo(1e-9)).endsWith(1e-17);
  }

  @ParameterizedTest
  @CsvSource({"1e-3,TRANSIENT", "1e-5,PERSISTENT", "1e-7,STUCK", "1e-9,HOPELESS", "-1e-9,HOPELESS"})
  void aViolationIsJudgedByTheGainsBesideIt(double gain, RankDiagnosis.Finding finding) {
    assertThat(RankDiagnosis.of(1e-3, gain, 1e-6)).isEqualTo(finding);
  }

  @ParameterizedTest
  @CsvSource({
    "PERSISTENT, 0.01, 1e-2, false, GROW",
    "PERSISTENT, 0.99, 1e-2, false, ASCEND",
    "PERSISTENT, 0.01, 1e-9, false, ASCEND",
    "STUCK, 0.01, 1e-9, false, USE_SPARE_AXIS",
    "STUCK, 0.01, 5e-5, true, GROW",
    "STUCK, 0.01, 1e-9, true, ASCEND"
  })
  void theRankGrowsOnlyIfItsColumnsAreInUse(
      RankDiagnosis.Finding finding,
      double share,
      double leastUse,
      boolean failed,
      RankDiagnosis.Remedy remedy) {
    assertThat(RankDiagnosis.remedy(finding, 1e-4, share, leastUse, failed)).isEqualTo(remedy);
  }

  @Test
  void aRetryThatDoesNotComeSoonCallsForALook() {
    CertificateSchedule schedule =
        new CertificateSchedule(CertificateSchedule.Graph.WITHOUT_LOCALITY, 0.01, false);
    double unknown = Double.POSITIVE_INFINITY;
    schedule.failed(5e-5, 1e-5, 10, 2e-5, true);
    assertThat(schedule.isLookDue(4e-5, 1e-5, 13, unknown)).isFalse();
    schedule.expectRetrySoon();
    assertThat(schedule.isLookDue(4e-5, 1e-5, 12, unknown)).isFalse();
    assertThat(schedule.isLookDue(4e-5, 1e-5, 13, unknown)).isTrue();
  }

  @Test
  void aFailurePostponesTheCertificateAndKeepsTheForecastHonest() {
    CertificateSchedule schedule =
        new CertificateSchedule(CertificateSchedule.Graph.WITHOUT_LOCALITY, 0.01, false);
    double unknown = Double.POSITIVE_INFINITY;
    assertThat(schedule.isCertificateDue(1e-3, 1e-5, 10, unknown, false)).isFalse();
    assertThat(schedule.isCertificateDue(1e-5, 1e-5, 10, unknown, false)).isTrue();
    schedule.measured(1e-5, 10, 1e-3, unknown);
    schedule.failed(1e-5, 1e-5, 10, 1e-3, false);
    assertThat(schedule.isCertificateDue(5e-6, 1e-5, 11, unknown, false)).isFalse();
    assertThat(schedule.cautiousForecast(1e-12)).isEqualTo(1e-3);
    assertThat(schedule.isLookDue(5e-6, 1e-5, 15, unknown)).isFalse();
    assertThat(schedule.isLookDue(5e-6, 1e-5, 15, 1e-9)).as("the gains dried up").isTrue();
    assertThat(schedule.isLookDue(5e-6, 1e-5, 20, unknown)).as("the work doubled").isTrue();
  }

  @Test
  void aPaceFindsThePowerLawAndForecastsByIt() {
    Pace pace = new Pace(50);
    for (int work = 1; work <= 1000; work++) {
      pace.read(new Pace.Reading(50 + work, -Math.pow(work, -2), Math.pow(work, -2)));
    }
    Pace.Trend trend = pace.trend().orElseThrow();
    assertThat(trend.order()).isCloseTo(2, within(0.1));
    assertThat(trend.workToShrink(9)).isCloseTo(2 * trend.work(), withinPercentage(10));
  }

  @Test
  void penaltiesFollowTheLargerShareOfTheGapAndRiseWhereAMultiplierMoves() {
    Penalties penalties = new Penalties(2, 1e-3);
    double first = penalties.common();
    penalties.adapt(1e-12, 1e-6, 1e-5, new double[] {0, first});
    assertThat(penalties.common()).isLessThan(first);
    assertThat(penalties.ofRows()[0]).isEqualTo(penalties.common());
    assertThat(penalties.ofRows()[1]).isGreaterThan(first);
    double second = penalties.common();
    penalties.adapt(1e-3, 1e-6, 1e-5, new double[2]);
    assertThat(penalties.common()).isGreaterThan(second);
    assertThat(penalties.raiseIfUnstable(1)).isTrue();
    assertThat(penalties.raiseIfUnstable(1)).isFalse();
  }

  @Test
  void accountsShareTheSmallerOfTheHeapAndTheLimit() {
    assertThat(new MemoryPlan(1000, 300, OptionalLong.of(900)).spareBytes()).isEqualTo(700);
    MemoryPlan plan = new MemoryPlan(1000, 300, OptionalLong.of(500));
    MemoryPlan.Account one = plan.newAccount();
    one.hold(400);
    assertThat(one.allows(500)).isTrue();
    assertThatThrownBy(() -> plan.newAccount().require(101, "it"))
        .hasMessageContaining("memory limit is 500 bytes");
    one.hold(100);
    assertThat(plan.newAccount().allows(400)).isTrue();
  }

  @Test
  void onlyALargeFactorIsNarrowedToFitTheTime() {
    assertThat(TimePlan.rank(176, 8, 1_000_000, 8e6, 1e18)).isEqualTo(176);
    assertThat(TimePlan.rank(176, 8, 1_000_000, 8e6, 3e9)).isEqualTo(24);
    assertThat(TimePlan.rank(176, 8, 1_000_000, 8e6, 1e6)).isEqualTo(8);
    assertThat(TimePlan.rank(48, 8, 20_000, 2e5, 1e6)).isEqualTo(48);
  }
}
