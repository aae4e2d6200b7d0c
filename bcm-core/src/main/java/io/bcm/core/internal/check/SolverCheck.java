package io.bcm.core.internal.check;

import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.Progress;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import io.bcm.core.internal.run.Verification;
import io.bcm.manifold.internal.kernel.Kernels;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/** The contract of a solver, on odd cycles, whose optima are known in closed form. */
public final class SolverCheck {
  private static final int ORDER = 9;
  private static final double GAP = 1e-4;

  private final SolverProvider provider;
  private final SolverOptions options = SolverOptions.defaults().withGap(GAP);

  public SolverCheck(SolverProvider provider) {
    this.provider = provider;
  }

  public void run() {
    SdpProblem problem = SdpProblem.maximize(cycle(-1));
    double optimum = 2 * ORDER * Math.cos(Math.PI / ORDER);
    Solver solver = provider.create(options);
    SdpResult result = checked(problem, solver.solve(problem), optimum);
    expect(
        result.isCertified(),
        "a cycle of " + ORDER + " must be certified, but ended with " + result.termination());
    SdpProblem mirrored = SdpProblem.minimize(cycle(1e9));
    expect(
        checked(mirrored, solver.solve(mirrored), -1e9 * optimum).isCertified(),
        "minimizing at another scale must be certified too");
    double[] fours = new double[ORDER];
    Arrays.fill(fours, 4);
    checked(problem.withDiagonal(fours), solver.solve(problem.withDiagonal(fours)), 4 * optimum);

    CompletableFuture<SdpResult> other =
        CompletableFuture.supplyAsync(
            () -> solver.solve(problem), task -> new Thread(task).start());
    expect(
        solver.solve(problem).factor().equals(result.factor())
            && other.join().factor().equals(result.factor()),
        "equal seeds must give equal factors, also on two threads at once");

    SdpResult resumed =
        checked(
            problem,
            provider.create(options.withMaxEpochs(0)).solve(problem, result.factor()),
            optimum);
    expect(
        resumed.effort().epochs() == 0 && Math.abs(resumed.value() - result.value()) < 1e-9,
        "a solve must begin at its warm start and keep to its epoch limit");
    expect(
        checked(problem, provider.create(options.withRank(1)).solve(problem), optimum)
                .factor()
                .rank()
            == 1,
        "a fixed rank must be kept");
    checkStops(problem, optimum);
  }

  private void checkStops(SdpProblem problem, double optimum) {
    SdpResult late =
        checked(
            problem, provider.create(options.withTimeLimit(Duration.ZERO)).solve(problem), optimum);
    expect(
        late.termination() == Termination.TIME_LIMIT, "a time limit of 0 must end with TIME_LIMIT");
    SdpResult stopped =
        checked(
            problem, provider.create(options.withListener(Progress::stop)).solve(problem), optimum);
    expect(
        stopped.termination() == Termination.CANCELLED,
        "a listener must be called, and be able to stop the solve");
    Thread.currentThread().interrupt();
    SdpResult interrupted;
    boolean stillInterrupted;
    try {
      interrupted = provider.create(options).solve(problem);
    } finally {
      stillInterrupted = Thread.interrupted();
    }
    expect(
        checked(problem, interrupted, optimum).termination() == Termination.CANCELLED
            && stillInterrupted,
        "an interrupt must end with CANCELLED, and stay set");
  }

  private SdpResult checked(SdpProblem problem, SdpResult result, double optimum) {
    Factor factor = result.factor();
    double rounding = 1e-10 * Math.abs(optimum);
    double[] dual = result.certificate().dual();
    double claimed = 0;
    for (int row = 0; row < ORDER; row++) {
      expect(
          Math.abs(factor.innerProduct(row, row) - problem.diagonal(row)) < 1e-9,
          "the factor must be feasible");
      claimed += dual[row] * problem.diagonal(row);
    }
    double[] x = factor.toArray();
    expect(
        Math.abs(Kernels.plain().dot(x, problem.cost().multiply(x, factor.rank())) - result.value())
            < rounding,
        "the value must be that of the factor");
    expect(
        result.sense() == problem.sense()
            && problem.sense().sign() * (result.bound() - optimum) > -rounding,
        "the bound " + result.bound() + " must not pass the optimum " + optimum);
    double rechecked = Verification.of(problem, dual, options.withGap(1e-9)).bound();
    expect(
        Math.abs(claimed - result.bound()) < rounding && problem.gap(claimed, rechecked) < 1e-8,
        "the dual must be feasible and sum to the bound");
    expect(
        Math.abs(problem.gap(result.value(), result.bound()) - result.gap()) < 1e-9,
        "the gap must be that of the value and the bound");
    expect(
        !result.isCertified() || result.gap() <= GAP, "a certified result must be within the gap");
    return result;
  }

  private static CostMatrix cycle(double weight) {
    CostMatrix.Builder cycle = CostMatrix.builder(ORDER);
    for (int row = 0; row < ORDER; row++) {
      cycle.addSymmetric(row, (row + 1) % ORDER, weight);
    }
    return cycle.build();
  }

  private void expect(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError("the solver '" + provider.name() + "': " + rule);
    }
  }
}
