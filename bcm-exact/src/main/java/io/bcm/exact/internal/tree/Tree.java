package io.bcm.exact.internal.tree;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open nodes. The one of the highest bound goes first, which lowers the whole bound fastest.
 * Once they fill half of their memory, and while assignments are lacking, the deepest goes first,
 * which needs no more than a path. Safe for use by several threads.
 */
final class Tree {
  private final FragmentBests bests;
  private final double mostBytes;
  private final PriorityQueue<Node> byBound;
  private final Deque<Node> byDepth = new ArrayDeque<>();

  /** The node that each thread works on. */
  private final Map<Integer, Node> running = new HashMap<>();

  private double bytes;
  private long done;
  private boolean closed;

  Tree(FragmentBests bests, int fragments, double mostBytes, List<Node> open, long done) {
    this.bests = bests;
    this.mostBytes = mostBytes;
    this.done = done;
    double[] firstCutOffs = IntStream.range(0, fragments).mapToDouble(bests::cutOff).toArray();
    byBound =
        new PriorityQueue<>(
            Comparator.comparingDouble(node -> firstCutOffs[node.fragment()] - node.bound()));
    for (Node node : open) {
      byBound.add(node);
      bytes += node.bytes();
    }
  }

  /** Waits for a node. Returns null once there will be none. */
  synchronized @Nullable Node take(int thread) throws InterruptedException {
    while (!closed && !isFinished()) {
      Node node = byDepth.isEmpty() ? byBound.poll() : byDepth.pop();
      if (node == null) {
        wait();
      } else {
        bytes -= node.bytes();
        if (node.bound() >= bests.cutOff(node.fragment())) {
          running.put(thread, node);
          return node;
        }
      }
    }
    notifyAll();
    return null;
  }

  synchronized void improve(int thread, double bound) {
    running.computeIfPresent(thread, (key, node) -> node.withBound(bound));
  }

  /** Puts others in the place of a thread's node. */
  synchronized void replace(int thread, List<Node> children) {
    Node parent = Objects.requireNonNull(running.get(thread));
    boolean dives = bytes > mostBytes / 2 || !bests.isFull(parent.fragment());
    for (Node child : children) {
      Node kept =
          (bytes + child.bytes() > mostBytes ? child.withoutStart() : child)
              .withBound(parent.bound());
      if (dives) {
        byDepth.push(kept);
      } else {
        byBound.add(kept);
      }
      bytes += kept.bytes();
    }
    running.remove(thread);
    // A node that comes back only because the search has stopped is not done.
    done += closed && children.size() == 1 ? 0 : 1;
    notifyAll();
  }

  /** Returns whether a thread would have to wait for a node. */
  synchronized boolean isStarved() {
    return !closed && !running.isEmpty() && byDepth.isEmpty() && byBound.isEmpty();
  }

  synchronized boolean isFinished() {
    return running.isEmpty() && byDepth.isEmpty() && byBound.isEmpty();
  }

  /** Hands out no more nodes. */
  synchronized void close() {
    closed = true;
    notifyAll();
  }

  /** Returns the nodes that wait or run, and can still be of use. */
  synchronized List<Node> open() {
    return Stream.of(running.values(), byDepth, byBound)
        .flatMap(Collection::stream)
        .filter(node -> node.bound() >= bests.cutOff(node.fragment()))
        .toList();
  }

  synchronized long done() {
    return done;
  }
}
