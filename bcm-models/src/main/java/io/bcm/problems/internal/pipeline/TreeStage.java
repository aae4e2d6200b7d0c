package io.bcm.problems.internal.pipeline;

import io.bcm.api.SdpResult;
import io.bcm.problems.internal.model.BinaryModel;
import java.util.Optional;

/** The last stage of an exact solve, which another module supplies. */
public interface TreeStage {
  /** Offers what an earlier run has saved, before any stage begins. */
  void resume(Solve solve);

  /** Returns whether the tree is sure to make use of the time that is left to it. */
  boolean takesOn(BinaryModel model);

  /** Branches until the incumbent is proved optimal, or the deadline has passed. */
  void run(
      Solve solve, SdpResult relaxed, Optional<ProductBound.Reached> tightened, SideSearch side);
}
