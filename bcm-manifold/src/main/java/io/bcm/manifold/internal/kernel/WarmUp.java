package io.bcm.manifold.internal.kernel;

import io.bcm.api.SdpProblem;
import io.bcm.api.SolveListener;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Brings the vector kernels into a short-lived process only when they pay. Compiling them takes a
 * quarter of a second, and until then they are a hundred times slower than plain loops. So a small
 * problem starts on plain loops, and the compiling is done on a toy by a spare thread. The choices
 * go by counted work, so that a result does not depend on the clock.
 */
public final class WarmUp implements Runnable {
  /**
   * A usual solve is worth the compiling once its entries times its order to the power below reach
   * this. The rank and the epochs both grow about like the cube root of the order.
   */
  private static final double LARGE_PROBLEM = 1.2e7;

  private static final double ORDER_POWER = 2.0 / 3;

  /** The entries times columns after which compiling begins, and after which it is over. */
  private static final double WORK_TO_COMPILE = 3e8;

  private static final double WORK_TO_CHANGE = 6e8;

  /**
   * With constraints, each of them and each row costs a product about as much as this many entries
   * do.
   */
  private static final double ENTRIES_PER_CONSTRAINT = 20;

  /** From this order on, a factor is likely to be packed. */
  private static final int LEAST_PACKED_ROWS = 40_000;

  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final AtomicBoolean STARTED_PACKED = new AtomicBoolean();
  private static volatile @Nullable StagedKernels staged;

  private static final int ROWS = 6;
  private static final int ROUNDS = 100;

  private WarmUp() {}

  /** Starts the compiling, once. */
  public static void start() {
    if (!STARTED.getAndSet(true)) {
      startThread(new WarmUp());
    }
  }

  private static void startThread(Runnable toy) {
    Thread thread = new Thread(toy, "bcm-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** Chooses the whole process's kernels for a problem, and returns a listener for its solve. */
  public static SolveListener chooseFor(SdpProblem problem) {
    StoredMatrix cost = (StoredMatrix) problem.cost();
    double entries =
        cost.size()
            + (problem.hasConstraints()
                ? ENTRIES_PER_CONSTRAINT * (cost.size() + problem.constraints().size())
                : 0)
            + (cost.dense == null ? cost.sparse.entries() : (double) cost.size() * cost.size());
    StagedKernels kernels =
        entries * Math.pow(cost.size(), ORDER_POWER) < LARGE_PROBLEM ? new StagedKernels() : null;
    staged = kernels;
    if (kernels == null) {
      start();
    }
    if (cost.dense == null
        && !problem.hasConstraints()
        && cost.size() >= LEAST_PACKED_ROWS
        && !STARTED_PACKED.getAndSet(true)) {
      startThread(() -> KernelLoader.BEST.packed().ifPresent(WarmUp::runRows));
    }
    return progress -> {
      double work = entries * progress.rank() * progress.evaluations();
      if (work > WORK_TO_COMPILE) {
        start();
      }
      if (work > WORK_TO_CHANGE && kernels != null) {
        kernels.changeTo(KernelLoader.BEST);
      }
    };
  }

  /** Ends the plain stage, since a long computation begins. */
  public static void useFastest() {
    StagedKernels kernels = staged;
    if (kernels != null) {
      kernels.changeTo(KernelLoader.BEST);
    }
  }

  static @Nullable Kernels staged() {
    return staged;
  }

  @Override
  public void run() {
    Kernels kernels = KernelLoader.BEST;
    runRows(kernels);
    int[] pairs = new int[ROWS];
    double[] x = new double[96];
    double[] y = new double[x.length];
    for (int round = 0; round < ROUNDS; round++) {
      kernels.pairProducts(pairs, pairs, 0, 1 + round % ROWS, x, y, 24, y);
      kernels.dot(x, y);
      kernels.combine(1, x, 1, y);
    }
  }

  private static void runRows(RowKernels kernels) {
    // Rows of every short length, so that the compiled code has seen each path.
    Csr matrix = new Csr(new int[] {0, 0, 1, 3, 6, 15, 16}, new int[16], new double[16]);
    double[] x = new double[ROWS * 32];
    double[] fields = new double[x.length];
    double[] sums = new double[2 * Kernels.PADDING * ROWS];
    for (int round = 0; round < ROUNDS; round++) {
      kernels.rowProducts(fields, 0, x, 0, 1 + round % ROWS, 24, sums);
      kernels.blendRows(fields, 0, x, 0, 1 + round % ROWS, 24, sums);
      for (int width = 32; width > 0; width -= 8) {
        kernels.sparseRows(matrix, 0, ROWS, x, width, fields, 0);
      }
    }
  }
}
