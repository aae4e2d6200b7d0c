package io.bcm.problems.internal.parts;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.multilevel.Attachments;
import io.bcm.problems.internal.multilevel.VisitingOrder;
import io.bcm.problems.internal.search.Pace;
import java.util.random.RandomGenerator;

/** Moves single vertices to the community that gains most, until none gains. */
final class Moves {
  /** A gain below this share of the vertex's volume is rounding. */
  private static final double ROUNDING = 1e-12;

  private final Network network;
  private final int[] parts;
  private final int mostParts;
  private final double[] volumes;
  private final int[] sizes;
  private final Attachments attachments;

  /** The parts without vertices, in the places up to their count. */
  private final int[] empty;

  private int emptyCount;

  /** Where no new part may be opened, this one is the next best thing. */
  private int lightest;

  /** Changes the given parts, which are numbered in the order of their first vertices. */
  Moves(Network network, int[] parts, int mostParts) {
    this.network = network;
    this.parts = parts;
    this.mostParts = mostParts;
    volumes = network.volumesOf(parts);
    sizes = new int[network.vertices];
    empty = new int[network.vertices];
    attachments = new Attachments(network.vertices);
    for (int part : parts) {
      sizes[part]++;
    }
    for (int part = sizes.length - 1; part >= 0; part--) {
      empty[emptyCount] = part;
      emptyCount += sizes[part] == 0 ? 1 : 0;
    }
  }

  /** Visits every vertex, and then the neighbours that a move has left behind. */
  void run(Pace pace, RandomGenerator random) {
    int[] waiting = VisitingOrder.of(network.vertices, random);
    boolean[] isDone = new boolean[waiting.length];
    Csr edges = network.edges;
    for (long head = 0, tail = waiting.length; head < tail && !pace.isOverdueBefore(1); head++) {
      if (head % mostParts == 0) {
        findLightest();
      }
      int vertex = waiting[(int) (head % waiting.length)];
      isDone[vertex] = true;
      boolean moved = move(vertex);
      for (int k = edges.start[vertex]; moved && k < edges.start[vertex + 1]; k++) {
        if (isDone[edges.column[k]] && parts[edges.column[k]] != parts[vertex]) {
          isDone[edges.column[k]] = false;
          waiting[(int) (tail++ % waiting.length)] = edges.column[k];
        }
      }
    }
  }

  private void findLightest() {
    for (int part = 0; part < Math.min(mostParts, sizes.length); part++) {
      lightest = volumes[part] < volumes[lightest] ? part : lightest;
    }
  }

  private boolean move(int vertex) {
    int own = parts[vertex];
    double volume = network.volumes[vertex];
    double price = network.resolution * volume;
    attachments.gather(network.edges, vertex, parts);
    int best = own;
    double most =
        attachments.to(own) - price * (volumes[own] - volume) + ROUNDING * (volume + price);
    int count = sizes.length - emptyCount;
    int distant =
        count < mostParts && emptyCount > 0
            ? empty[emptyCount - 1]
            : count == mostParts && sizes[lightest] > 0 ? lightest : own;
    for (int k = 0; k <= attachments.count; k++) {
      int part = k < attachments.count ? attachments.clusters[k] : distant;
      double gain = attachments.to(part) - price * volumes[part];
      if (gain > most && part != own) {
        most = gain;
        best = part;
      }
    }
    if (best != own) {
      emptyCount -= sizes[best]++ == 0 ? 1 : 0;
      volumes[best] += volume;
      volumes[own] = --sizes[own] == 0 ? 0 : volumes[own] - volume;
      if (sizes[own] == 0) {
        empty[emptyCount++] = own;
      }
      parts[vertex] = best;
    }
    return best != own;
  }
}
