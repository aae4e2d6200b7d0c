package io.bcm.spark;

import io.bcm.api.Certificate;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.HandedOver;
import io.bcm.core.internal.run.Setup;
import io.bcm.core.internal.run.Solvers;
import io.bcm.manifold.internal.model.RoundedDual;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A partition's solve of its own edges, by the solver for one machine. Its dual point, plus the
 * magnitudes of the edges to other partitions, is feasible for the whole graph. Where few edges are
 * cut, that meets the gap without any round.
 */
final class LocalSolve implements Serializable {
  private static final long serialVersionUID = 1;

  /** Row-major, without padding. */
  final double[] factor;

  final int rank;
  final double[] dual;
  final Summary summary;

  /** What the driver is told. */
  record Summary(int rank, long epochs, Termination termination, Certificate.Kind kind)
      implements Serializable {}

  /** What the driver asks for. A rank of 0 is free. */
  record Request(
      double gap, int rank, long seed, long epochs, Duration time, int sharers, int threads)
      implements Serializable {}

  LocalSolve(Shard shard, Request request, @Nullable LocalSolve earlier) {
    if (shard.own == 0) {
      factor = new double[0];
      rank = 1;
      dual = new double[0];
      summary = new Summary(1, 0, Termination.CERTIFIED, Certificate.Kind.GERSHGORIN);
      return;
    }
    SolverOptions options =
        SolverOptions.defaults()
            .withGap(request.gap)
            .withSeed(shard.random(request.seed).nextLong())
            .withMaxEpochs(request.epochs)
            .withTimeLimit(request.time)
            .withThreads(Math.min(request.threads, SolverOptions.defaults().threads()));
    Factor start =
        earlier == null
            ? null
            : Factor.of(shard.own, earlier.rank, new HandedOver(earlier.factor, earlier.rank));
    SdpResult result =
        new Solvers.Auto()
            .solve(
                SdpProblem.maximize(shard.inside()),
                start,
                request.rank > 0 ? options.withRank(request.rank) : options,
                new Setup(request.sharers));
    factor = result.factor().toArray();
    rank = result.factor().rank();
    dual = result.certificate().dual();
    Arrays.setAll(
        dual,
        row ->
            shard.degree(row) == 0
                ? 0
                : RoundedDual.entry(dual[row], shard.cutWeight(row), 0, shard.weights[row]));
    summary =
        new Summary(
            rank, result.effort().epochs(), result.termination(), result.certificate().kind());
  }
}
