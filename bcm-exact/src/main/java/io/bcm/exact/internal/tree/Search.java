package io.bcm.exact.internal.tree;

import io.bcm.exact.internal.bound.Relaxation;
import io.bcm.exact.internal.model.Partition;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.model.Subproblem;
import io.bcm.exact.internal.presolve.Decomposition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of branch and bound: threads that solve nodes, while the caller's thread watches. */
public final class Search {
  /** Above this order one round takes seconds, and no run would improve the bound. */
  public static final int LARGEST_FRAGMENT = 4000;

  /**
   * The open nodes take no more than this, since keeping more gains little over going depth first.
   * The {@link Tree} does that from half of this on.
   */
  private static final double MOST_TREE_BYTES = 256 << 20;

  private static final long WATCH_MILLIS = 50;

  private final Decomposition decomposition;
  private final Settings settings;
  private final int threads;
  private final double treeBytes;
  final List<Subproblem> fragments;
  private final Incumbents incumbents;
  private volatile boolean stopping;
  private volatile @Nullable Throwable failure;

  private Search(
      SpinModel model,
      Decomposition decomposition,
      Settings settings,
      Predicate<boolean[]> feasible) {

    this.decomposition = decomposition;
    this.settings = settings;
    double spare = spareBytes(decomposition, settings);
    double each = Math.max(1, Relaxation.bytes(decomposition.largestFragment()));
    threads = (int) Math.max(1, Math.min(settings.threads(), spare / 2 / each));
    treeBytes = Math.min(MOST_TREE_BYTES, (spare - threads * each) / 2);
    fragments = decomposition.makeFragments();
    incumbents = new Incumbents(model, fragments, settings.solutions(), feasible);
  }

  private static double spareBytes(Decomposition decomposition, Settings settings) {
    return settings.bytes() - Double.BYTES * decomposition.entries();
  }

  /** Presolves, and returns nothing if what is left is too large. */
  public static Optional<Search> of(
      SpinModel model, Settings settings, Predicate<boolean[]> feasible) {
    Decomposition decomposition = new Decomposition(model, settings.solutions() == 1);
    int largest = decomposition.largestFragment();
    boolean fits =
        largest <= LARGEST_FRAGMENT
            && Relaxation.bytes(largest) < spareBytes(decomposition, settings);
    return fits
        ? Optional.of(new Search(model, decomposition, settings, feasible))
        : Optional.empty();
  }

  /** Offers spins of the whole model. */
  public void offer(boolean[] spins) {
    for (int fragment = 0; fragment < fragments.size(); fragment++) {
      incumbents.offer(fragment, decomposition.restrict(spins, fragment));
    }
  }

  public List<Node> roots() {
    return IntStream.range(0, fragments.size())
        .mapToObj(
            fragment ->
                new Node(
                    fragment,
                    Partition.singletons(fragments.get(fragment).size),
                    fragments.get(fragment).magnitudes(),
                    null))
        .toList();
  }

  /**
   * Runs until no node is open, the thread is interrupted or the watcher says to stop.
   *
   * @param watcher is asked every few hundredths of a second whether to go on, and may look at the
   *     state
   */
  public State run(List<Node> open, long done, Predicate<Supplier<State>> watcher) {
    Tree tree = new Tree(incumbents, fragments.size(), treeBytes, open, done);
    SplittableRandom random = new SplittableRandom(settings.seed());
    List<Thread> workers = new ArrayList<>();
    try {
      boolean goesOn = !Thread.currentThread().isInterrupted() && watcher.test(() -> stateOf(tree));
      for (int thread = 0; goesOn && thread < threads; thread++) {
        workers.add(start(thread, tree, random.split()));
      }
      while (goesOn && workers.get(0).isAlive() && failure == null) {
        workers.get(0).join(WATCH_MILLIS);
        goesOn = watcher.test(() -> stateOf(tree));
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    } finally {
      tree.close();
      stopping = true;
      workers.forEach(Search::await);
    }
    if (failure != null && !ranOutOfMemory()) {
      throw new IllegalStateException("a node could not be solved", failure);
    }
    return stateOf(tree);
  }

  public boolean ranOutOfMemory() {
    return failure instanceof OutOfMemoryError;
  }

  private Thread start(int number, Tree tree, RandomGenerator random) {
    Thread thread = new Thread(() -> work(number, tree, random), "bcm-node-" + number);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** A node that fails stays open, so the bound stays true. */
  private void work(int number, Tree tree, RandomGenerator random) {
    try {
      NodeSolver solver = new NodeSolver(fragments, incumbents, settings, random, () -> stopping);
      for (Node node = tree.take(number); node != null; node = tree.take(number)) {
        tree.replace(number, solver.solve(node, bound -> tree.improve(number, bound)));
      }
    } catch (InterruptedException | RuntimeException | Error thrown) {
      failure = thrown;
    }
  }

  private static void await(Thread worker) {
    boolean interrupted = Thread.interrupted();
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException interrupt) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Reads the open nodes before the best assignments, so that every assignment that has pruned a
   * node is in the state.
   */
  private State stateOf(Tree tree) {
    List<Node> open = tree.open();
    double[] values = IntStream.range(0, fragments.size()).mapToDouble(incumbents::best).toArray();
    double[] bounds = values.clone();
    for (Node node : open) {
      bounds[node.fragment()] = Math.max(bounds[node.fragment()], node.bound());
    }
    double value = decomposition.constant() + Arrays.stream(values).sum();
    List<boolean[]> known =
        value == Double.NEGATIVE_INFINITY
            ? List.of()
            : settings.solutions() > 1
                ? incumbents.spins(0)
                : List.of(
                    decomposition.join(
                        IntStream.range(0, fragments.size())
                            .mapToObj(fragment -> incumbents.spins(fragment).get(0))
                            .toList()));
    return new State(
        known, value, decomposition.constant() + Arrays.stream(bounds).sum(), open, tree.done());
  }
}
