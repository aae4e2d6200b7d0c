package io.bcm.problems.internal.multilevel;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.search.Heights;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;

/** Moves vertices off the side that is too large, those first that lose least for their size. */
final class Balancing {
  private final Sides sides;

  /** May hold a vertex several times, of which only the key of its present gain counts. */
  private final PriorityQueue<Long> waiting = new PriorityQueue<>();

  private final int direction;

  /** Orders vertices of equal gain differently each time. */
  private final int salt;

  Balancing(Sides sides, RandomGenerator random) {
    salt = random.nextInt(Integer.MAX_VALUE);
    this.sides = sides;
    direction = -Integer.signum(sides.excess);
  }

  /** Ends when no vertex would bring the sides nearer to their sizes. */
  void run() {
    if (isDone()) {
      return;
    }
    for (int k = 0; k < sides.borderLength; k++) {
      offer(sides.border[k]);
    }
    drain();
    for (int vertex = 0; vertex < sides.level.vertices && !isDone(); vertex++) {
      offer(vertex);
    }
    drain();
  }

  private boolean isDone() {
    return -2L * direction * sides.excess <= sides.level.largestSize;
  }

  private boolean helps(int vertex) {
    return sides.direction(vertex) == direction;
  }

  private long keyOf(int vertex) {
    return Heights.key(-sides.gains[vertex] / sides.level.sizes[vertex], vertex ^ salt);
  }

  private void offer(int vertex) {
    if (helps(vertex)) {
      waiting.add(keyOf(vertex));
    }
  }

  private void drain() {
    Csr edges = sides.level.edges;
    while (!isDone() && !waiting.isEmpty()) {
      long key = waiting.remove();
      int vertex = (int) key ^ salt;
      if (helps(vertex) && key == keyOf(vertex)) {
        sides.move(vertex);
        for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
          offer(edges.column[k]);
        }
      }
    }
  }
}
