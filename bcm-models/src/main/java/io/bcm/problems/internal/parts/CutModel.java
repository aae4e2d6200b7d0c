package io.bcm.problems.internal.parts;

import io.bcm.api.Constraint;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.labels.LabelExplorer;
import io.bcm.problems.internal.labels.LabelModel;
import io.bcm.problems.internal.labels.Labeling;
import io.bcm.problems.internal.labels.PairWeights;
import io.bcm.problems.internal.model.CutTerms;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.model.Span;
import io.bcm.problems.internal.multilevel.Clusters;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Heights;
import io.bcm.problems.internal.search.Pace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Max-k-Cut. In the relaxation of Frieze and Jerrum (1997), the parts are the corners of a simplex,
 * whose products are −1/(k − 1). The search anneals a label for each part and each vertex that
 * {@link Peeling} leaves.
 */
public final class CutModel implements PartsModel {
  /** What an edge takes as a constraint in a solve. */
  private static final double BYTES_PER_CONSTRAINT = 500;

  /** What a label takes in a search. */
  private static final double BYTES_PER_LABEL = 100;

  private final Rows edges;
  private final Peeling peeling;
  private final Csr core;

  /** The parts that the core can use. */
  private final int parts;

  private final SdpProblem relaxation;
  private final LabelModel labels;

  /** Takes at least 2 parts. */
  public CutModel(StoredMatrix adjacency, int mostParts) {
    edges = new Rows(adjacency);
    Csr whole = edges.toSparse();
    peeling = new Peeling(whole, mostParts);
    core = whole.restricted(peeling.core);
    parts = Math.min(mostParts, core.rows());
    double pairs = (double) parts * core.entries();
    double count = (double) parts * core.rows();
    String what = "a cut of " + edges.size() + " vertices into " + parts + " parts";
    Memory.require(
        Csr.BYTES_PER_ENTRY * pairs
            + BYTES_PER_LABEL * count
            + BYTES_PER_CONSTRAINT * whole.entries() / 2,
        what);
    Require.that(
        Math.max(pairs, count) < Require.MAX_ARRAY,
        what + " is past the limit of 2^31 labels or pairs of them");
    int corners = Math.min(mostParts, Math.max(2, edges.size()));
    double share = (corners - 1.0) / corners / 2;
    double[] diagonal = new double[edges.size()];
    Arrays.setAll(diagonal, vertex -> share * edges.sum(vertex));
    List<Constraint> floors = new ArrayList<>();
    edges.forEachPair(
        (one, other, weight) -> {
          // An edge of negative weight draws its ends away from the floor.
          if (corners > 2 && weight > 0) {
            floors.add(
                Constraint.builder()
                    .add(one, other, 1)
                    .atLeast(Math.nextDown(-1.0 / (corners - 1))));
          }
        });
    relaxation =
        SdpProblem.maximize(adjacency.scaledWithDiagonal(-share, diagonal)).withConstraints(floors);
    labels = labelsOf(core, parts);
  }

  /** An edge loses its weight if both ends take the same part. */
  private static LabelModel labelsOf(Csr edges, int parts) {
    int count = edges.rows() * parts;
    int entries = parts * edges.entries();
    Csr pairs = new Csr(new int[count + 2], new int[entries], new double[entries]);
    int slot = 0;
    for (int label = 0; label < count; label++) {
      for (int k = edges.start[label / parts]; k < edges.start[label / parts + 1]; k++) {
        pairs.column[slot] = edges.column[k] * parts + label % parts;
        pairs.value[slot++] = -edges.value[k];
      }
      pairs.start[label + 1] = slot;
    }
    pairs.start[count + 1] = slot;
    return new LabelModel(
        IntStream.rangeClosed(0, edges.rows()).map(vertex -> vertex * parts).toArray(),
        new boolean[edges.rows()],
        new double[count],
        new PairWeights(pairs),
        List.of());
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }

  @Override
  public Span span() {
    return new CutTerms(edges).span(1);
  }

  @Override
  public Labeling scored(int[] given) {
    int[] ofCore =
        Clusters.renumbered(Arrays.stream(peeling.core).map(vertex -> given[vertex]).toArray());
    Arrays.setAll(ofCore, place -> place * parts + ofCore[place]);
    return labels.scored(ofCore);
  }

  @Override
  public int[] partsOf(Labeling assignment) {
    return peeling.extend(Arrays.stream(assignment.labels).map(label -> label % parts).toArray());
  }

  @Override
  public double valueOf(Labeling assignment) {
    return objective(partsOf(assignment));
  }

  @Override
  public double objective(int[] taken) {
    return edges.crossing(taken);
  }

  @Override
  public boolean isPerfect(Labeling assignment) {
    int[] taken = partsOf(assignment);
    boolean[] perfect = {true};
    edges.forEachPair(
        (one, other, weight) -> perfect[0] &= (taken[one] == taken[other]) == (weight < 0));
    return perfect[0];
  }

  @Override
  public Explorer<Labeling> explorer(
      @Nullable Factor factor, Consumer<Labeling> publish, Pace pace, RandomGenerator random) {
    return new LabelExplorer(
        labels,
        new LabelExplorer.Source() {
          @Override
          public int[] start(int run, Pace ofRun, RandomGenerator draws) {
            return rounded(factor, draws);
          }

          @Override
          public boolean admits(int[] taken) {
            return true;
          }

          @Override
          public void publish(Labeling best) {
            publish.accept(best);
          }
        },
        pace,
        random);
  }

  /** Each part draws a random direction, and each vertex goes to the nearest. */
  private int[] rounded(@Nullable Factor factor, RandomGenerator random) {
    int[] taken = new int[core.rows()];
    double[] highest = new double[taken.length];
    for (int part = 0; part < parts; part++) {
      double[] heights = Heights.of(factor, edges.size(), 0, random);
      for (int vertex = 0; vertex < taken.length; vertex++) {
        if (part == 0 || heights[peeling.core[vertex]] > highest[vertex]) {
          highest[vertex] = heights[peeling.core[vertex]];
          taken[vertex] = vertex * parts + part;
        }
      }
    }
    return taken;
  }
}
