package io.bcm.core.internal.run;

import io.bcm.api.SolverOptions;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.rank.Ranks;
import io.bcm.core.internal.secondorder.SaddleEscape;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * What the parts of one piece's solve have in common.
 *
 * @param choleskyMemory what a finish holds for the certifier's factorizations
 */
record PieceParts(
    StandardForm form,
    Iterate iterate,
    PieceBound bound,
    Ranks ranks,
    SaddleEscape escape,
    MemoryPlan memory,
    MemoryPlan.Account choleskyMemory,
    SolverOptions options,
    SplittableRandom random,
    BooleanSupplier mustStop) {}
