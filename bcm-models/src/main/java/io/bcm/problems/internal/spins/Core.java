package io.bcm.problems.internal.spins;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.presolve.Elimination;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A landscape without the spins that an {@link Elimination} removes, where that pays. */
final class Core {
  /** Eliminating copies the matrix, which pays only if it removes one in this many spins. */
  private static final int LEAST_YIELD = 20;

  /** What is left; its energies differ from those of the whole by a constant. */
  final Landscape landscape;

  private final @Nullable Elimination elimination;

  Core(Landscape whole, BooleanSupplier mustStop) {
    Csr matrix = whole.terms.isEmpty() ? whole.rows.asSparse().orElse(null) : null;
    boolean pays =
        matrix != null
            && !mustStop.getAsBoolean()
            && (long) Elimination.removableSpins(matrix) * LEAST_YIELD > whole.size;
    elimination = matrix != null && pays ? new Elimination(matrix, whole.sign, mustStop) : null;
    landscape =
        elimination == null ? whole : new Landscape(new Rows(elimination.core), List.of(), 1);
  }

  /** Returns the core's part of all spins. */
  boolean[] restrict(boolean[] spins) {
    return elimination == null ? spins : elimination.restrict(spins);
  }

  /** Returns the best spins that agree with those of the core. */
  boolean[] extend(boolean[] coreSpins) {
    return elimination == null ? coreSpins : elimination.extend(coreSpins);
  }
}
