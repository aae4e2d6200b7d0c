package io.bcm.problems.internal.parts;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.bound.Floor;
import io.bcm.problems.internal.labels.Labeling;
import io.bcm.problems.internal.model.Span;
import io.bcm.problems.internal.model.Step;
import io.bcm.problems.internal.model.Volumes;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Pace;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Modularity with up to k communities. It is Σ B_ij Y_ij, where B = A / volume − resolution · ssᵀ
 * for the vertices' shares s of the volume, and Y_ij is 1 within a community. The relaxation has Y
 * = (1 + (k − 1) X) / k, and the tighter bound adds Y ≥ 0.
 */
public final class ModularityModel implements PartsModel {
  /** The objective and the ceiling are sums of a few rounded numbers below 1 or the resolution. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final Volumes volumes;
  private final double resolution;
  private final int mostParts;
  private final SdpProblem relaxation;
  private final Network network;

  /** Takes at least 2 parts. As many as there are vertices are no limit. */
  public ModularityModel(
      StoredMatrix adjacency, Volumes volumes, int mostParts, double resolution) {
    this.volumes = volumes;
    this.resolution = resolution;
    this.mostParts = mostParts;
    double kept = 1 - leastShare();
    double[] diagonal = new double[adjacency.size()];
    Arrays.fill(diagonal, (1 - resolution) * leastShare() / diagonal.length);
    relaxation =
        SdpProblem.maximize(
            adjacency
                .scaledWithDiagonal(kept / volumes.whole, diagonal)
                .plusRankOne(-kept * resolution, volumes.shares));
    Csr edges = volumes.edges.toSparse();
    double[] shares =
        Arrays.stream(edges.value, 0, edges.entries())
            .map(weight -> weight / volumes.whole)
            .toArray();
    network = new Network(new Csr(edges.start, edges.column, shares), volumes.shares, resolution);
  }

  /** Returns 1/k, or 0 for any number of communities. */
  private double leastShare() {
    return mostParts < volumes.shares.length ? 1.0 / mostParts : 0;
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }

  @Override
  public Span span() {
    Step step = resolution == 1 ? volumes.step(ROUNDING) : Step.NONE;
    double ceiling = Math.min(1 - resolution * leastShare(), volumes.ceiling(resolution));
    return new Span(ceiling + ROUNDING * (1 + resolution), 1, 1, step);
  }

  @Override
  public Optional<Floor> floor() {
    return Optional.of(
        new Floor(leastShare() == 0 ? 0 : Math.nextDown(-1.0 / (mostParts - 1)), volumes.shares));
  }

  @Override
  public Labeling scored(int[] parts) {
    return network.scored(parts, mostParts);
  }

  @Override
  public double valueOf(Labeling assignment) {
    return objective(assignment.labels);
  }

  @Override
  public double objective(int[] parts) {
    Sum[] shares =
        Stream.generate(Sum::new)
            .limit(Arrays.stream(parts).max().orElse(0) + 1L)
            .toArray(Sum[]::new);
    for (int vertex = 0; vertex < parts.length; vertex++) {
      shares[parts[vertex]].add(volumes.shares[vertex]);
    }
    double squares =
        Sum.of(Arrays.stream(shares).mapToDouble(share -> share.value() * share.value()).toArray());
    return 1 - 2 * volumes.edges.crossing(parts) / volumes.whole - resolution * squares;
  }

  @Override
  public Explorer<Labeling> explorer(
      @Nullable Factor factor, Consumer<Labeling> publish, Pace pace, RandomGenerator random) {
    return new CommunityExplorer(network, mostParts, publish);
  }
}
