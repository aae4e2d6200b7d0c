package io.bcm.problems.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.internal.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Timed searches, on a clock that only the sweeps of their runs advance. */
class ScheduleTest {
  private record Luck(double energy) implements Scored {}

  /** A sweep takes a millisecond. A run's result is random, and best if it is cut short. */
  private static final class Lottery implements Explorer<Luck> {
    final AtomicLong nanos = new AtomicLong();
    final List<Double> published = new ArrayList<>();
    final Queue<Double> lengths = new ConcurrentLinkedQueue<>();
    final AtomicInteger mixtures = new AtomicInteger();
    private final double gainOfMixing;
    private final double leastFeasibleSweeps;

    Lottery(double gainOfMixing, double leastFeasibleSweeps) {
      this.gainOfMixing = gainOfMixing;
      this.leastFeasibleSweeps = leastFeasibleSweeps;
    }

    @Override
    public double sweepNanos() {
      return 1e6;
    }

    @Override
    public double mostSweeps() {
      return 1e9;
    }

    private boolean completes(Pace pace) {
      for (long sweeps = 0; pace.progress(sweeps) < 1; sweeps++) {
        nanos.addAndGet(1_000_000);
      }
      return !pace.mustStop();
    }

    @Override
    public Optional<Luck> run(int number, Pace pace, RandomGenerator random) {
      lengths.add(pace.sweeps);
      Luck luck = new Luck(completes(pace) ? random.nextGaussian() : 1e9);
      return Optional.of(luck).filter(found -> pace.sweeps >= leastFeasibleSweeps);
    }

    @Override
    public Offspring<Luck> mix(List<Luck> parents, Pace pace, RandomGenerator random) {
      mixtures.incrementAndGet();
      double gain = completes(pace.withSweeps(10)) ? gainOfMixing : 1e9;
      return new Offspring<>(new Luck(parents.get(0).energy + gain), parents.get(0), 10);
    }

    @Override
    public void publish(Luck best) {
      published.add(best.energy);
    }

    Lottery search(int threads, double seconds) {
      Deadline deadline = Deadline.after(Optional.empty(), nanos::get);
      Schedule<Luck> schedule =
          new Schedule<>(this, threads, new SplittableRandom(1), () -> false, deadline);
      schedule.doFixedWork();
      schedule.searchUntil(deadline.within(1e9 * seconds));
      return this;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "3, 0", "1, 5", "3, 5"})
  void aLongerSearchFindsAllThatAShorterOneDoes(int threads, double gainOfMixing) {
    List<Double> before = new Lottery(gainOfMixing, 0).search(threads, 0).published;
    int ofFixedWork = before.size();
    for (double seconds = 0.05; seconds < 60; seconds *= 1.7) {
      List<Double> found = new Lottery(gainOfMixing, 0).search(threads, seconds).published;
      assertThat(found)
          .isSorted()
          .startsWith(before.toArray(Double[]::new))
          .allMatch(energy -> energy < 1e9);
      before = found;
    }
    assertThat(before).hasSizeGreaterThan(ofFixedWork);
  }

  @Test
  void theTimeIsUsedAndNotPassed() {
    long ofFixedWork = new Lottery(0, 0).search(1, 0).nanos.get();
    assertThat(new Lottery(0, 0).search(1, 7).nanos.get() - ofFixedWork).isEqualTo(7_000_000_000L);
  }

  @Test
  void theTimeGoesToLongRunsUnlessMixingPays() {
    Lottery apart = new Lottery(0, 0).search(1, 30);
    Lottery mixed = new Lottery(5, 0).search(1, 30);
    assertThat(Collections.max(apart.lengths))
        .isGreaterThan(5000)
        .isGreaterThan(10 * Collections.max(mixed.lengths));
    assertThat(mixed.mixtures.get()).isGreaterThan(1500).isGreaterThan(5 * apart.mixtures.get());
  }

  @Test
  void theFixedWorkGoesOnWhileNothingIsFeasibleButNotForEver() {
    assertThat(new Lottery(0, 500).search(1, 0).published).hasSize(1);
    Lottery hopeless = new Lottery(0, 1e9).search(1, 0);
    assertThat(hopeless.published).isEmpty();
    assertThat(hopeless.nanos.get()).isBetween(1_000_000_000L, 4_000_000_000L);
  }
}
