package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.problems.internal.bound.Floor;
import io.bcm.problems.internal.model.Span;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Scored;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A problem in which every assignment is feasible, and which brings its own search. Values are
 * signed for maximizing.
 *
 * @param <C> an assignment as the search holds it
 */
public interface Searchable<C extends Scored> {
  /** Returns the plain relaxation, in the units of the objective. */
  SdpProblem relaxation();

  /** Returns a ceiling, and any step by which values differ from 0. */
  Span span();

  /** Returns the value from the user's own numbers. */
  double valueOf(C assignment);

  /** Returns whether every term has its better value, judged without rounding. */
  default boolean isPerfect(C assignment) {
    return false;
  }

  /**
   * Returns a search that starts from a factor or from none, and publishes its best assignments.
   */
  Explorer<C> explorer(
      @Nullable Factor factor, Consumer<C> publish, Pace pace, RandomGenerator random);

  /** Returns a floor for all entries of X, if the relaxation says little without it. */
  default Optional<Floor> floor() {
    return Optional.empty();
  }

  /** Returns each row's part in an assignment. It is asked only if there is a floor. */
  default int[] partsOf(C assignment) {
    return new int[relaxation().size()];
  }
}
