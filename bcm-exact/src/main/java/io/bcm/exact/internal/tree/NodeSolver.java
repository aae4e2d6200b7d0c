package io.bcm.exact.internal.tree;

import io.bcm.exact.internal.bound.Relaxation;
import io.bcm.exact.internal.bound.WarmStart;
import io.bcm.exact.internal.model.Partition;
import io.bcm.exact.internal.model.Subproblem;
import io.bcm.exact.internal.model.Ties;
import io.bcm.exact.internal.presolve.Propagation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Solves nodes, or splits them. One thread owns it. */
final class NodeSolver {
  /**
   * A long node proves a bound after this many rounds, and again each time that they have grown by
   * a third. From the order below on, rounds are slow enough for someone to wait for an early one.
   */
  private static final int FIRST_PROOF = 32;

  private static final int FIRST_SLOW_PROOF = 8;
  private static final int SLOW_ORDER = 300;

  /** About the time of a round for each entry of the node, and of a node that is enumerated. */
  private static final double ROUND_NANOS_PER_ENTRY = 120;

  private static final double ENUMERATION_NANOS = 2e5;

  /** A node is solved again, and not split, once the dual has tied this share of its spins. */
  private static final double ENOUGH_FIXED = 0.2;

  private final List<Subproblem> fragments;
  private final FragmentBests bests;
  private final Settings settings;
  private final RandomGenerator random;
  private final Supervisor supervisor;
  private @Nullable Relaxation relaxation;

  /** What a node's thread asks of the search, and tells it. */
  interface Supervisor {
    /** Returns whether no further round should begin. */
    boolean isOver();

    /** Returns whether even the last round and its proof must be abandoned. */
    boolean isLate();

    /** Counts work, from which the search beside the tree earns its time. */
    void count(double nanos);
  }

  NodeSolver(
      List<Subproblem> fragments,
      FragmentBests bests,
      Settings settings,
      RandomGenerator random,
      Supervisor supervisor) {
    this.fragments = fragments;
    this.bests = bests;
    this.settings = settings;
    this.random = random;
    this.supervisor = supervisor;
  }

  /**
   * Returns the nodes that take this one's place, the likeliest last. It tells of better bounds for
   * the node on the way.
   */
  List<Node> solve(Node given, DoubleConsumer improved) {
    boolean onlyOptimum = bests.wantsOnlyOptimum();
    Partition partition = given.partition();
    Subproblem problem = fragments.get(given.fragment()).tied(partition);
    Optional<Ties> ties = Propagation.of(problem, onlyOptimum);
    while (ties.isPresent() && ties.get().count() > 0) {
      partition = partition.then(ties.get().toPartition());
      problem = fragments.get(given.fragment()).tied(partition);
      ties = Propagation.of(problem, onlyOptimum);
    }
    Node node = new Node(given.fragment(), partition, given.bound(), given.start());
    if (ties.isEmpty()) {
      return List.of();
    } else if (problem.size <= settings.enumerated()) {
      new Enumeration(problem, () -> bests.cutOff(node.fragment()), spins -> offer(node, spins))
          .run();
      supervisor.count(ENUMERATION_NANOS);
      return List.of();
    }
    Relaxation loaded = load(node, problem);
    if (tighten(node, problem, loaded, improved)) {
      return List.of();
    }
    Node bounded = node.withBound(loaded.prove());
    return supervisor.isOver() ? List.of(bounded) : split(bounded, problem, loaded);
  }

  private Relaxation load(Node node, Subproblem problem) {
    if (relaxation == null) {
      relaxation =
          new Relaxation(
              fragments.stream().mapToInt(fragment -> fragment.size).max().orElseThrow(),
              settings.kernels().get(),
              random,
              supervisor::isLate);
    }
    relaxation.load(problem, node.partition(), node.start());
    return relaxation;
  }

  private void offer(Node node, boolean[] spins) {
    bests.offer(node.fragment(), node.partition().expand(spins));
  }

  /** Adds cuts while that pays, and returns whether the node is pruned. */
  private boolean tighten(
      Node node, Subproblem problem, Relaxation loaded, DoubleConsumer improved) {
    Patience patience = new Patience(node.start() == null, loaded.meanRowNorm());
    int nextProof = problem.size >= SLOW_ORDER ? FIRST_SLOW_PROOF : FIRST_PROOF;
    for (int round = 1; ; round++) {
      double estimate = loaded.ascendOneRound();
      offerRounding(node, problem, loaded);
      supervisor.count(ROUND_NANOS_PER_ENTRY * problem.size * problem.size);
      double cutOff = bests.cutOff(node.fragment());
      if (node.bound() < cutOff || (estimate < cutOff && loaded.tryToProve(cutOff) < cutOff)) {
        return true;
      } else if (!patience.goesOn(estimate, cutOff) || supervisor.isOver()) {
        return false;
      }
      if (round >= nextProof) {
        improved.accept(loaded.prove());
        nextProof += nextProof / 3;
      }
      loaded.widen();
      loaded.separate();
    }
  }

  private void offerRounding(Node node, Subproblem problem, Relaxation loaded) {
    if (settings.roundsNodes()) {
      boolean[] spins = NodeRounding.along(random.nextInt(problem.size), problem.size, loaded);
      if (problem.constraints.isEmpty()) {
        NodeRounding.polish(problem, spins);
      }
      offer(node, spins);
    }
  }

  private List<Node> split(Node node, Subproblem problem, Relaxation loaded) {
    double cutOff = bests.cutOff(node.fragment());
    Ties fixed = Branching.fixed(problem, loaded, cutOff);
    if (node.bound() < cutOff || fixed.isContradictory()) {
      return List.of();
    }
    WarmStart start = loaded.toWarmStart(node.partition());
    Partition narrowed = fixed.toPartition();
    if (fixed.count() >= ENOUGH_FIXED * problem.size) {
      return List.of(
          new Node(node.fragment(), node.partition().then(narrowed), node.bound(), start));
    }
    Branching.Pair pair = Branching.pair(problem, loaded);
    List<Node> children = new ArrayList<>();
    for (int sign : new int[] {-pair.likelySign(), pair.likelySign()}) {
      Ties tie =
          new Ties(narrowed.classes)
              .add(
                  narrowed.classOf(pair.one()),
                  narrowed.classOf(pair.other()),
                  sign * narrowed.signOf(pair.one()) * narrowed.signOf(pair.other()));
      if (!tie.isContradictory()) {
        children.add(
            new Node(
                    node.fragment(),
                    node.partition().then(narrowed).then(tie.toPartition()),
                    node.bound(),
                    start)
                .withBound(loaded.proveIf(pair.one(), pair.other(), sign)));
      }
    }
    return children;
  }
}
