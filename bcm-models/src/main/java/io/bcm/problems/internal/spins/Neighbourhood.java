package io.bcm.problems.internal.spins;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.Ranking;
import io.bcm.problems.internal.model.Rows;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Collects the best spins around some good ones: it visits the neighbours of each that it keeps,
 * the best first.
 */
public final class Neighbourhood {
  /** The flips that lose least are also tried in pairs, which is how constraints are kept. */
  private static final int PAIRED_FLIPS = 120;

  /** The factor's cuts that are polished, to reach other valleys than the best one's. */
  private static final int PLANES = 32;

  /** The most spins that are visited for each that is wanted. */
  private static final int VISITS_PER_PLACE = 3;

  private final StoredMatrix cost;
  private final Landscape landscape;
  private final Predicate<boolean[]> feasible;
  private final SearchOptions options;
  private final Deadline deadline;
  private final Ranking ranking;
  private final PriorityQueue<Candidate> waiting = new PriorityQueue<>();

  public Neighbourhood(BinaryModel model, SearchOptions options, Deadline deadline) {
    this.options = options;
    this.deadline = deadline;
    cost = model.cost;
    feasible = model::admits;
    landscape = new Landscape(Rows.forRepeatedUse(cost), cost.lowRank, model.sign);
    ranking = new Ranking(options.solutions());
  }

  public List<boolean[]> around(boolean[] best, Factor factor) {
    offer(best, new Spins(landscape, best).energy);
    Hyperplanes hyperplanes = new Hyperplanes(factor, PLANES, new SplittableRandom(options.seed()));
    for (int plane = 0; plane < PLANES && !deadline.hasPassed(); plane++) {
      Candidate polished = landscape.polished(hyperplanes.cut(plane));
      offer(polished.spins, polished.energy);
    }
    for (long visits = 0;
        visits < (long) VISITS_PER_PLACE * options.solutions()
            && !waiting.isEmpty()
            && !deadline.hasPassed();
        visits++) {
      visit(waiting.remove().spins);
      if (waiting.size() > 2 * options.solutions()) {
        waiting.removeIf(candidate -> candidate.energy < ranking.toBeat());
      }
    }
    return ranking.toList();
  }

  private void offer(boolean[] spins, double energy) {
    if (energy > ranking.toBeat() && feasible.test(spins) && ranking.offer(spins, energy)) {
      waiting.add(new Candidate(spins.clone(), energy));
    }
  }

  private void visit(boolean[] values) {
    Spins spins = new Spins(landscape, values);
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -spins.gain(row)))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int first = 0; first < order.length && !deadline.hasPassed(); first++) {
      int row = order[first];
      values[row] = !values[row];
      offer(values, spins.energy + spins.gain(row));
      for (int second = 0; first < PAIRED_FLIPS && second < first; second++) {
        int other = order[second];
        values[other] = !values[other];
        double coupled =
            8 * landscape.sign * cost.get(row, other) * (values[row] == values[other] ? 1 : -1);
        offer(values, spins.energy + spins.gain(row) + spins.gain(other) + coupled);
        values[other] = !values[other];
      }
      values[row] = !values[row];
    }
  }
}
