package io.bcm.problems.internal.program;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Sum;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.labels.LabelExplorer;
import io.bcm.problems.internal.labels.Labeling;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.LinearSystem;
import io.bcm.problems.internal.search.AssignmentSearch;
import io.bcm.problems.internal.search.Heights;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Referee;
import io.bcm.problems.internal.search.Schedule;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search under linear constraints. {@linkplain Dive Dives} round a factor, and walks on the
 * program's {@linkplain Structure labels} anneal what those find.
 */
public final class ProgramSearch implements AssignmentSearch {
  /** A dive may read every coefficient and variable so often for each sweep of its run. */
  private static final double DIVE_WORK_PER_SWEEP = 5;

  /** The first dive gets the work of a run of so many sweeps. */
  private static final double FIRST_SWEEPS = 10;

  /** The runs take turns with so many pulls towards the relaxed values, from 0 on. */
  private static final int PULLS = 4;

  /** The noise in a greedy dive, as a share of the usual slope. It only breaks near ties. */
  private static final double TIE_BREAKING = 0.05;

  private final BinaryModel model;
  private final Structure structure;
  private final SearchOptions options;
  private final Referee referee;
  private final Deadline deadline;

  public ProgramSearch(
      BinaryModel model, SearchOptions options, Referee referee, Deadline deadline) {
    this.model = model;
    this.options = options;
    this.referee = referee;
    this.deadline = deadline;
    structure = new Structure(model);
  }

  @Override
  public void glance(@Nullable Factor factor, Deadline end) {
    if (!offerIfAllFixed()) {
      SplittableRandom random = new SplittableRandom(options.seed()).split();
      schedule(explorer(factor, end, random), end, random).glance();
    }
  }

  @Override
  public Optional<Continuation> round(
      Factor factor, Optional<boolean[]> start, Optional<boolean[]> known) {
    if (offerIfAllFixed()) {
      return Optional.empty();
    }
    SplittableRandom random = new SplittableRandom(options.seed());
    LabelExplorer explorer = explorer(factor, deadline, random);
    Schedule<Labeling> schedule = schedule(explorer, deadline, random);
    Stream.of(start, known)
        .flatMap(Optional::stream)
        .forEach(
            spins ->
                explorer
                    .repaired(structure.labelsOf(model.assignmentOf(spins)), pace(deadline), random)
                    .ifPresent(schedule::add));
    schedule.doFixedWork();
    return Optional.of(schedule);
  }

  private boolean offerIfAllFixed() {
    if (!structure.hasLabels()) {
      referee.offer(structure.spinsOf(new int[0]));
    }
    return !structure.hasLabels();
  }

  private Pace pace(Deadline end) {
    return Pace.hurried(FIRST_SWEEPS, end, referee::isSettled);
  }

  private LabelExplorer explorer(@Nullable Factor factor, Deadline end, RandomGenerator random) {
    return new LabelExplorer(structure.labels, new Dives(factor), pace(end), random);
  }

  private Schedule<Labeling> schedule(
      LabelExplorer explorer, Deadline end, SplittableRandom random) {
    Schedule<Labeling> schedule =
        new Schedule<>(explorer, options.threads(), random, referee::isSettled, end);
    explorer.first.ifPresent(schedule::add);
    return schedule;
  }

  private final class Dives implements LabelExplorer.Source {
    private final @Nullable Factor factor;

    Dives(@Nullable Factor factor) {
      this.factor = factor;
    }

    @Override
    public int[] start(int run, Pace pace, RandomGenerator random) {
      LinearSystem system = structure.system;
      double[] heights =
          Heights.of(factor, system.variables, run == 0 ? Heights.FULL_PULL : run % PULLS, random);
      if (factor == null && run == 0) {
        addSlopes(heights);
      }
      double work = DIVE_WORK_PER_SWEEP * pace.sweeps * (system.variables + system.byRow.entries());
      return structure.labelsOf(new Dive(system, heights).run(work, pace::mustStop, random));
    }

    /** Makes a dive greedy, by what each variable gains where all others are undecided. */
    private void addSlopes(double[] noise) {
      double[] slopes = new double[noise.length];
      if (model.cost.size() > model.variables) {
        Arrays.setAll(slopes, variable -> model.sign * model.cost.get(variable, model.variables));
      }
      double usual = Sum.ofMagnitudes(slopes, 0, slopes.length) / slopes.length;
      for (int variable = 0; usual > 0 && variable < slopes.length; variable++) {
        noise[variable] += slopes[variable] / (TIE_BREAKING * usual);
      }
    }

    @Override
    public boolean admits(int[] labels) {
      return LinearRow.allHold(structure.system.rows, structure.spinsOf(labels));
    }

    @Override
    public void publish(Labeling best) {
      referee.offer(structure.spinsOf(best.labels));
    }
  }
}
