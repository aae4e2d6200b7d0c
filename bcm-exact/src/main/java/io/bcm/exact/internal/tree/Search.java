package io.bcm.exact.internal.tree;

import io.bcm.api.internal.Deadline;
import io.bcm.exact.internal.presolve.Decomposition;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.node.Literals;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import io.bcm.problems.internal.pipeline.Incumbent;
import io.bcm.problems.internal.pipeline.ProductBound;
import io.bcm.problems.internal.pipeline.SideSearch;
import io.bcm.problems.internal.pipeline.Solve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass of branch and bound: threads that solve nodes, while the caller's thread watches. */
public final class Search {

  /**
   * The open nodes take no more than this, since keeping more gains little over going depth first.
   * The {@link Tree} does that from half of this on.
   */
  private static final double MOST_TREE_BYTES = 256 << 20;

  private static final long WATCH_NANOS = 50_000_000;

  /**
   * The nodes at work get a grace for a last proof: the least, plus about the time of a round and a
   * few factorizations for each unit of the order cubed.
   */
  private static final double LEAST_GRACE_NANOS = 1.5e8;

  private static final double GRACE_NANOS_PER_CUBE = 0.3;

  /** But nobody waits longer than this, or gives up more than this share of a time limit. */
  private static final double MOST_GRACE_NANOS = 2.5e9;

  private static final double MOST_GRACE_SHARE = 0.25;

  final SpinModel model;
  final List<Subproblem> fragments;
  private final Decomposition decomposition;
  private final Settings settings;
  private final Incumbent incumbent;
  private final BooleanSupplier isProvedByEarlierStage;
  private final SideSearch side;
  private final Deadline deadline;
  private final int threads;
  private final double treeBytes;
  private final FragmentBests bests;
  private final AtomicLong offers = new AtomicLong();
  private volatile long lateNanos = Long.MAX_VALUE;
  private volatile @Nullable Throwable failure;

  private Search(
      SpinModel model,
      Decomposition decomposition,
      Settings settings,
      Solve solve,
      SideSearch side) {
    this.model = model;
    this.decomposition = decomposition;
    this.settings = settings;
    this.side = side;
    incumbent = solve.incumbent;
    isProvedByEarlierStage = incumbent.provedByPresentBound();
    deadline = solve.deadline;
    double spare = spareBytes(decomposition, settings);
    double each =
        Math.max(
            1, Relaxation.bytes(decomposition.largestFragment(), Literals.payInTree(model.source)));
    threads = (int) Math.max(1, Math.min(settings.threads(), spare / 2 / each));
    treeBytes = Math.min(MOST_TREE_BYTES, (spare - threads * each) / 2);
    fragments = decomposition.makeFragments();
    bests = new FragmentBests(model, fragments, settings.solutions(), this::passOn);
    incumbent.spins().forEach(this::adopt);
  }

  private static double spareBytes(Decomposition decomposition, Settings settings) {
    return settings.bytes() - Double.BYTES * decomposition.entries();
  }

  /** Presolves, and returns nothing if what is left is too large. */
  public static Optional<Search> of(
      SpinModel model, Settings settings, Solve solve, SideSearch side) {
    Decomposition decomposition =
        new Decomposition(model, settings.solutions() == 1 && !model.isBlurred());
    int largest = decomposition.largestFragment();
    boolean fits =
        largest <= Relaxation.LARGEST
            && Relaxation.bytes(largest, Literals.payInTree(model.source))
                < spareBytes(decomposition, settings);
    return fits
        ? Optional.of(new Search(model, decomposition, settings, solve, side))
        : Optional.empty();
  }

  void adopt(boolean[] spins) {
    List<boolean[]> parts = decomposition.split(spins);
    for (int fragment = 0; fragment < parts.size(); fragment++) {
      bests.offer(fragment, parts.get(fragment));
    }
  }

  private void passOn(boolean[] spins) {
    offers.incrementAndGet();
    if (decomposition.isWhole()) {
      incumbent.offer(spins);
      closeIfProved();
    }
  }

  /** An earlier stage's bound may be closer than the tree's, and lack only the assignment. */
  private void closeIfProved() {
    if (settings.solutions() == 1 && isProvedByEarlierStage.getAsBoolean()) {
      bests.close();
    }
  }

  /** Joining all fragments after each gain in one would take the square of their number. */
  private void passOnFragments() {
    if (!decomposition.isWhole()) {
      bests.bestSpins().map(decomposition::join).ifPresent(incumbent::offer);
    }
  }

  /** Returns how many spins the nodes have handed over. */
  public long offers() {
    return offers.get();
  }

  /** Returns the root from which an earlier stage's bound goes on, if that was of this model. */
  public List<Node> rootsAfter(ProductBound.Reached reached) {
    return reached.cap() == model.source.cap && decomposition.isWhole()
        ? List.of(new Node(0, reached.partition(), reached.bound(), reached.start()))
        : roots();
  }

  public List<Node> roots() {
    return IntStream.range(0, fragments.size())
        .mapToObj(
            fragment ->
                new Node(
                    fragment,
                    firstTies(fragments.get(fragment).size),
                    fragments.get(fragment).magnitudes(),
                    null))
        .toList();
  }

  /** Where there are fragments, presolve has fixed what a cap rules out. */
  private Partition firstTies(int size) {
    return decomposition.isWhole() ? model.firstTies() : Partition.singletons(size);
  }

  /**
   * Runs until no node is open, the deadline is near or the watcher says to stop.
   *
   * @param watcher is shown the state every few hundredths of a second, and says whether to go on
   */
  public State run(List<Node> open, long done, Predicate<State> watcher) {
    Tree tree = new Tree(bests, fragments.size(), treeBytes, open, done);
    SplittableRandom random = new SplittableRandom(settings.seed());
    double grace = graceNanos();
    Deadline end = deadline.within(deadline.leftNanos() - grace);
    List<Thread> workers = new ArrayList<>();
    try {
      boolean goesOn = watcher.test(stateOf(tree)) && !end.hasPassed();
      for (int thread = 0; goesOn && thread < threads; thread++) {
        workers.add(new Worker(thread, tree, random.split()).start());
      }
      while (goesOn && !tree.isFinished() && failure == null) {
        LockSupport.parkNanos(Math.min(WATCH_NANOS, end.leftNanos()));
        goesOn = watcher.test(stateOf(tree)) && !end.hasPassed();
      }
    } finally {
      tree.close();
      lateNanos = Math.min(deadline.totalNanos(), deadline.elapsedNanos() + (long) grace);
      workers.forEach(Workers::await);
    }
    if (failure != null && !ranOutOfMemory()) {
      throw new IllegalStateException("a node could not be solved", failure);
    }
    return stateOf(tree);
  }

  private double graceNanos() {
    return Math.min(
        LEAST_GRACE_NANOS + GRACE_NANOS_PER_CUBE * Math.pow(decomposition.largestFragment(), 3),
        Math.min(MOST_GRACE_NANOS, MOST_GRACE_SHARE * deadline.totalNanos()));
  }

  public boolean ranOutOfMemory() {
    return failure instanceof OutOfMemoryError;
  }

  /** Reads the open nodes first, so that the incumbent has every assignment that has pruned one. */
  private State stateOf(Tree tree) {
    List<Node> open = tree.open();
    double[] values = IntStream.range(0, fragments.size()).mapToDouble(bests::best).toArray();
    passOnFragments();
    double[] bounds = values.clone();
    for (Node node : open) {
      bounds[node.fragment()] = Math.max(bounds[node.fragment()], node.bound());
    }
    double value = Arrays.stream(values).sum();
    double bound = Arrays.stream(bounds).sum();
    return new State(
        value == Double.NEGATIVE_INFINITY
            ? model.boundOf(decomposition.constant() + bound)
            : model.boundAbove(incumbent.best(), bound - value),
        knownSpins(),
        open,
        tree.done());
  }

  /** The best spins as a whole need not be the best in each fragment. */
  private List<boolean[]> knownSpins() {
    List<boolean[]> known = new ArrayList<>(incumbent.spins());
    if (!decomposition.isWhole()) {
      bests.bestSpins().map(decomposition::join).ifPresent(known::add);
    }
    return known;
  }

  /** One thread's work. A node that fails stays open, so the bound stays true. */
  private final class Worker implements Runnable, NodeSolver.Supervisor {
    private final Thread watching = Thread.currentThread();
    private final int number;
    private final Tree tree;
    private final RandomGenerator random;

    Worker(int number, Tree tree, RandomGenerator random) {
      this.number = number;
      this.tree = tree;
      this.random = random;
    }

    Thread start() {
      Thread thread = new Thread(this, "bcm-node-" + number);
      thread.setDaemon(true);
      thread.start();
      return thread;
    }

    @Override
    public void run() {
      try {
        NodeSolver solver = new NodeSolver(fragments, bests, settings, random, this);
        for (Node node = nextNode(); node != null; node = nextNode()) {
          tree.replace(number, solver.solve(node, bound -> tree.improve(number, bound)));
        }
      } catch (InterruptedException | RuntimeException | Error thrown) {
        failure = thrown;
      }
      LockSupport.unpark(watching);
    }

    private @Nullable Node nextNode() throws InterruptedException {
      while (tree.isStarved() && side.isWorthIdleTime()) {
        searchBeside();
      }
      return tree.take(number);
    }

    @Override
    public boolean isOver() {
      return lateNanos < Long.MAX_VALUE;
    }

    @Override
    public boolean isLate() {
      return isOver() && deadline.elapsedNanos() >= lateNanos;
    }

    @Override
    public void count(double nanos) {
      for (double earned = nanos; !isOver() && side.isDueAfter(earned); earned = 0) {
        searchBeside();
      }
    }

    private void searchBeside() {
      // Of equal assignments the earlier stays, and that must not depend on the watcher's clock.
      passOnFragments();
      double before = incumbent.best();
      side.run();
      if (incumbent.best() > before) {
        incumbent.bestSpins().ifPresent(Search.this::adopt);
      }
      closeIfProved();
    }
  }
}
