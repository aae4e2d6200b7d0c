package io.bcm.problems;

import io.bcm.api.SdpResult;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * No assignment that satisfies a problem's constraints was found. The relaxation's bound is true
 * all the same.
 */
public final class NoAssignmentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Absent after serialization. */
  private final transient @Nullable SdpResult relaxation;

  /** Whether there is none. */
  private final boolean infeasible;

  NoAssignmentException(String message, boolean infeasible, SdpResult relaxation) {
    super(message);
    this.infeasible = infeasible;
    this.relaxation = relaxation;
  }

  /** Returns whether it is shown that there is none. Otherwise a longer search may find one. */
  public boolean isInfeasible() {
    return infeasible;
  }

  /** Returns the result that was to be rounded, unless this exception has been serialized. */
  public Optional<SdpResult> relaxation() {
    return Optional.ofNullable(relaxation);
  }
}
