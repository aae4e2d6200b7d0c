package io.bcm.exact.internal.tree;

import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.bound.WarmStart;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.Propagation;
import io.bcm.problems.internal.node.Subproblem;
import io.bcm.problems.internal.node.Ties;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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

  /** About the time of a node that is enumerated. */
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
    Propagation.Narrowed narrowed =
        Propagation.close(
                fragments.get(given.fragment()), given.partition(), bests.wantsOnlyOptimum())
            .orElse(null);
    if (narrowed == null) {
      return List.of();
    }
    Subproblem problem = narrowed.problem();
    Node node = new Node(given.fragment(), narrowed.partition(), given.bound(), given.start());
    if (problem.size <= settings.enumerated()) {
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
          Relaxation.of(
              Collections.max(fragments, Comparator.comparingInt(fragment -> fragment.size)),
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
    Patience patience =
        problem.literals == null
            ? Patience.ofCuts(node.start() == null, loaded.meanRowNorm())
            : Patience.ofProducts(node.start() == null || problem.size >= SLOW_ORDER);
    int nextProof = problem.size >= SLOW_ORDER ? FIRST_SLOW_PROOF : FIRST_PROOF;
    for (int round = 1; ; round++) {
      double estimate = loaded.ascendOneRound(supervisor::isOver);
      offerRounding(node, problem, loaded);
      supervisor.count(loaded.nanosOfRound());
      double cutOff = bests.cutOff(node.fragment());
      if (node.bound() < cutOff || (estimate < cutOff && loaded.tryToProve(cutOff) < cutOff)) {
        return true;
      } else if (!patience.goesOn(estimate, cutOff) || supervisor.isOver()) {
        return false;
      }
      if (round >= nextProof || problem.literals != null) {
        improved.accept(loaded.prove());
        nextProof = round + round / 3;
      }
      loaded.advance();
    }
  }

  private void offerRounding(Node node, Subproblem problem, Relaxation loaded) {
    if (settings.roundsNodes()) {
      boolean[] spins =
          NodeRounding.along(
              problem.literals == null ? random.nextInt(problem.size) : problem.literals.truth,
              problem.size,
              loaded);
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
