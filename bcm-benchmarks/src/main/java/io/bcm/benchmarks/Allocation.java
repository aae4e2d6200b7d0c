package io.bcm.benchmarks;

import com.sun.management.ThreadMXBean;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.MaxCut;
import io.bcm.problems.internal.generate.Generators;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts what compiled sweeps allocate. A vector kernel that the JIT has compiled badly puts each
 * of its vectors in an object. It then runs many times slower, and allocates more than the factor
 * holds.
 */
final class Allocation {
  /** A sound epoch allocates a few small objects, far below this share of the factor. */
  private static final double MOST_SHARE = 0.05;

  /** The epochs after these have had time to be compiled. */
  private static final int COLD_EPOCHS = 10;

  private Allocation() {}

  /** Prints a table, and returns whether any kind of sweep boxes its vectors. */
  static boolean findsBoxing() {
    Stats.table(
        "Allocation of an epoch", "Problem", "Rank", "Bytes", "Share of the factor", "Verdict");
    boolean found = false;
    SdpProblem sparse = MaxCut.of(Generators.random(50_000, 6, 1)).relaxation();
    for (int rank = 8; rank <= 32; rank += 8) {
      found |= boxes("sparse", sparse, rank);
    }
    found |= boxes("sparse, packed", sparse, 192);
    found |= boxes("dense", SdpProblem.maximize(Generators.dense(1400, 1)), 24);
    return boxes("dense, single precision", SdpProblem.maximize(Generators.dense(4000, 1)), 40)
        || found;
  }

  private static boolean boxes(String name, SdpProblem problem, int rank) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<Long> totals = new ArrayList<>();
    SolverOptions options =
        Warm.ONE_THREAD
            .withRank(rank)
            .withOverRelaxation(1.9)
            .withGradientTolerance(Double.MIN_NORMAL)
            .withMaxEpochs(4 * COLD_EPOCHS)
            .withListener(progress -> totals.add(threads.getCurrentThreadAllocatedBytes()));
    Bcm.solver(options).solve(problem);
    double bytes =
        Stats.median(
            IntStream.range(COLD_EPOCHS, totals.size())
                .mapToObj(epoch -> (double) (totals.get(epoch) - totals.get(epoch - 1)))
                .toList());
    double share = bytes / ((double) Double.BYTES * problem.size() * rank);
    Stats.row(name, rank, (long) bytes, share, share > MOST_SHARE ? "boxes" : "sound");
    return share > MOST_SHARE;
  }
}
