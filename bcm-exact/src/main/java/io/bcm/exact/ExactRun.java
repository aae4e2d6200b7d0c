package io.bcm.exact;

import io.bcm.api.SdpResult;
import io.bcm.api.Termination;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.exact.internal.tree.Node;
import io.bcm.exact.internal.tree.Passes;
import io.bcm.exact.internal.tree.Search;
import io.bcm.exact.internal.tree.Settings;
import io.bcm.exact.internal.tree.State;
import io.bcm.exact.internal.tree.TreeFormat;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchProgress;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.pipeline.ProductBound;
import io.bcm.problems.internal.pipeline.SideSearch;
import io.bcm.problems.internal.pipeline.Solve;
import io.bcm.problems.internal.pipeline.TreeStage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The tree of one exact solve: its passes, its checkpoints, and why it ended. */
final class ExactRun implements TreeStage {
  /** The bytes that the model and its presolve take for each entry of the cost. */
  private static final double BYTES_PER_ENTRY = 100;

  /**
   * A blurred pass must visit every assignment that rounding cannot tell from the best. It gives up
   * after so many of them, or after so many nodes beyond a multiple of those before it.
   */
  private static final long MOST_BLURRED_OFFERS = 300_000;

  private static final long SPARE_BLURRED_NODES = 2000;
  private static final long BLURRED_NODES_FACTOR = 6;

  private final double bytes;
  private final ExactSolver.@Nullable Saving saving;
  private @Nullable TreeFile file;
  private TreeFormat.@Nullable Saved saved;
  private @Nullable SdpResult branchedFrom;
  private Termination termination = Termination.CANCELLED;
  private Optional<ProductBound.Reached> reached = Optional.empty();
  private double tolerance;
  private long nodes;
  private long openNodes;

  ExactRun(double bytes, ExactSolver.@Nullable Saving saving) {
    this.bytes = bytes;
    this.saving = saving;
  }

  ExactProgress progressOf(SearchProgress progress) {
    return new ExactProgress(progress, nodes, openNodes);
  }

  ExactResult resultOf(BinarySolution solution) {
    return new ExactResult(termination, solution, null, nodes, tolerance);
  }

  /**
   * Throws the exception again if it is another solve's, which a plugin or a listener let through.
   */
  ExactResult resultOf(NoAssignmentException none) {
    if (none.relaxation().filter(relaxed -> relaxed.equals(branchedFrom)).isEmpty()) {
      throw none;
    }
    return new ExactResult(termination, null, none, nodes, tolerance);
  }

  @Override
  public void resume(Solve solve) {
    try {
      file = saving == null ? null : new TreeFile(saving, solve);
      saved = file == null ? null : file.read().orElse(null);
    } catch (IOException refusal) {
      throw new UncheckedIOException(refusal.getMessage(), refusal);
    }
    if (saved != null) {
      nodes = saved.done();
      openNodes = saved.open();
      saved.known().forEach(solve.incumbent::offer);
    }
  }

  @Override
  public boolean takesOn(BinaryModel model) {
    return model.cost.size() <= Relaxation.LARGEST && fits(model.cost);
  }

  private boolean fits(StoredMatrix cost) {
    boolean full = cost.dense != null || !cost.lowRank.isEmpty();
    return (!full || cost.size() <= Relaxation.LARGEST)
        && BYTES_PER_ENTRY * (full ? Math.pow(cost.size(), 2) : cost.sparse.entries()) <= bytes;
  }

  @Override
  public void run(
      Solve solve, SdpResult relaxed, Optional<ProductBound.Reached> tightened, SideSearch side) {
    branchedFrom = relaxed;
    reached = tightened;
    if (!isProved(solve)) {
      termination = branch(solve, relaxed, side);
    }
    // The bound of a tree that was stopped may be a proof all the same.
    if (termination != Termination.CERTIFIED && isProved(solve)) {
      openNodes = 0;
      tolerance = 0;
      termination = Termination.CERTIFIED;
    } else if (termination == Termination.INFEASIBLE) {
      solve.incumbent.declareInfeasible();
    }
  }

  private static boolean isProved(Solve solve) {
    return solve.incumbent.isProved() && solve.options.solutions() == 1;
  }

  private Termination branch(Solve solve, SdpResult relaxed, SideSearch side) {
    if (isShownInfeasible(solve, relaxed)) {
      return Termination.INFEASIBLE;
    } else if (file == null && solve.deadline.hasPassed()) {
      return solve.deadline.reason();
    }
    try {
      return fits(solve.model.cost) ? runPasses(solve, relaxed, side) : Termination.MEMORY_LIMIT;
    } catch (OutOfMemoryError full) {
      return Termination.MEMORY_LIMIT;
    }
  }

  private static boolean isShownInfeasible(Solve solve, SdpResult relaxed) {
    boolean byRelaxation =
        relaxed.termination() == Termination.INFEASIBLE
            && relaxed.certificate().failureProbability() == 0;
    return !solve.incumbent.hasAssignment()
        && (byRelaxation
            || solve.model.hardClauses.contradict(solve.model.variables)
            || solve.model.impossibleConstraint().isPresent());
  }

  private Termination runPasses(Solve solve, SdpResult relaxed, SideSearch side) {
    SpinModel model =
        saved == null ? Passes.first(solve) : Passes.saved(solve, saved.cap(), saved.asked());
    while (true) {
      tolerance = model.objectiveTolerance();
      Search search = Search.of(model, Settings.of(solve.options, bytes), solve, side).orElse(null);
      if (search == null) {
        return model.isBlurred() ? Termination.STALLED : Termination.MEMORY_LIMIT;
      }
      long mostNodes = BLURRED_NODES_FACTOR * nodes + SPARE_BLURRED_NODES;
      boolean blurred = model.isBlurred();
      BooleanSupplier givesUp =
          () -> blurred && (nodes > mostNodes || search.offers() > MOST_BLURRED_OFFERS);
      if (!runPass(solve, relaxed, search, givesUp)) {
        return search.ranOutOfMemory()
            ? Termination.MEMORY_LIMIT
            : givesUp.getAsBoolean() ? Termination.STALLED : solve.deadline.reason();
      } else if (!solve.incumbent.hasAssignment()) {
        return Termination.INFEASIBLE;
      }
      Optional<SpinModel> next = Passes.after(model, solve);
      if (next.isEmpty()) {
        tolerance = Passes.provedTolerance(model, solve);
        solve.incumbent.declareOptimal(tolerance);
        return Termination.CERTIFIED;
      }
      model = next.get();
    }
  }

  /** Returns whether the pass has finished. */
  private boolean runPass(Solve solve, SdpResult relaxed, Search search, BooleanSupplier givesUp) {
    List<Node> open =
        saved == null
            ? reached.map(search::rootsAfter).orElseGet(search::roots)
            : saved.restore(search);
    saved = null;
    State last =
        search.run(
            open,
            nodes,
            state -> {
              take(state, solve);
              solve.reporter.report();
              if (file != null && file.isDue()) {
                file.save(relaxed, search, state);
              }
              return !givesUp.getAsBoolean();
            });
    take(last, solve);
    if (file != null) {
      file.save(relaxed, search, last);
    }
    return last.open().isEmpty();
  }

  private void take(State state, Solve solve) {
    nodes = state.done();
    openNodes = state.open().size();
    if (Double.isFinite(state.bound())) {
      solve.incumbent.bound(state.bound());
    }
  }
}
