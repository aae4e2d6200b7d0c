package io.bcm.benchmarks;

import io.bcm.api.Constraint;
import io.bcm.api.Effort;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.core.Bcm;
import io.bcm.exact.internal.presolve.Decomposition;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.bound.CutRelaxation;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.generate.Generators;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.CutTerms;
import io.bcm.problems.internal.model.HardClauses;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Whether a node needs a dense path of its own: the time that it and the general solver take for a
 * product with the cuts.
 */
final class NodePart {
  private static final int SIZE = 100;
  private static final int TRIANGLES = 1300;
  private static final int RANK = 40;
  private static final int ROUNDS = 30;
  private static final int REPEATS = 20;

  private NodePart() {}

  static void run() {
    WeightedGraph graph = Generators.random(SIZE, SIZE / 2.0, 1);
    MaxCut problem = MaxCut.of(graph);
    CutTerms terms = new CutTerms(new Rows((StoredMatrix) graph.adjacency()));
    BinaryModel model =
        new BinaryModel(SIZE, problem.relaxation(), terms, List.of(), HardClauses.none());
    List<Double> general = new ArrayList<>();
    List<Double> own = new ArrayList<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      general.add(generalSeconds(problem));
      own.add(ownSeconds(model));
    }
    Stats.table(
        "A product with the cuts of a node of 100 spins, warm",
        "General solver µs",
        "Node µs",
        "Ratio");
    Stats.row(
        1e6 * Stats.median(general),
        1e6 * Stats.median(own),
        Stats.median(general) / Stats.median(own));
  }

  /** It gets only the triangles, as many as a node has. */
  private static double generalSeconds(MaxCut problem) {
    Random random = new Random(1);
    List<Constraint> triangles = new ArrayList<>();
    while (triangles.size() < TRIANGLES) {
      int[] three = random.ints(0, SIZE).distinct().limit(3).toArray();
      triangles.add(
          Constraint.builder()
              .add(three[0], three[1], 1)
              .add(three[1], three[2], 1)
              .add(three[0], three[2], 1)
              .atLeast(-1));
    }
    Effort effort =
        Bcm.solver(Warm.ONE_THREAD.withRank(RANK))
            .solve(problem.relaxation().withConstraints(triangles))
            .effort();
    return Stats.seconds(effort.elapsed().minus(effort.certifying())) / effort.evaluations();
  }

  private static double ownSeconds(BinaryModel model) {
    Subproblem node = new Decomposition(new SpinModel(model), false).makeFragments().get(0);
    Relaxation relaxation =
        Relaxation.of(node, FloatKernels.best(), new SplittableRandom(1), () -> false);
    relaxation.load(node, Partition.singletons(SIZE), null);
    long nanos = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long began = System.nanoTime();
      relaxation.ascendOneRound(() -> false);
      nanos = System.nanoTime() - began;
      relaxation.advance();
    }
    return nanos / 1e9 / CutRelaxation.STEPS_PER_ROUND;
  }
}
