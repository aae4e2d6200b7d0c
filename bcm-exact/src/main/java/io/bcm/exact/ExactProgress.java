package io.bcm.exact;

import io.bcm.problems.SearchProgress;
import java.time.Duration;

/**
 * A moment of an exact solve, in the units of the objective. Immutable.
 *
 * @since 1.1.0
 */
public final class ExactProgress implements SearchProgress {
  private final SearchProgress progress;
  private final long nodes;
  private final long openNodes;

  ExactProgress(SearchProgress progress, long nodes, long openNodes) {
    this.progress = progress;
    this.nodes = nodes;
    this.openNodes = openNodes;
  }

  /**
   * {@inheritDoc}
   *
   * @since 1.2.0
   */
  @Override
  public Stage stage() {
    return progress.stage();
  }

  @Override
  public double objective() {
    return progress.objective();
  }

  @Override
  public double bound() {
    return progress.bound();
  }

  /** Returns the nodes that are done, with those before a checkpoint. */
  public long nodes() {
    return nodes;
  }

  /** Returns the nodes that are still to do. Each may give more. */
  public long openNodes() {
    return openNodes;
  }

  @Override
  public Duration elapsed() {
    return progress.elapsed();
  }

  /**
   * {@inheritDoc}
   *
   * @since 1.2.0
   */
  @Override
  public void stop() {
    progress.stop();
  }

  @Override
  public String toString() {
    return "ExactProgress["
        + stage()
        + ", objective "
        + objective()
        + ", bound "
        + bound()
        + ", "
        + nodes
        + " nodes done, "
        + openNodes
        + " open]";
  }
}
