package io.bcm.problems.internal.bound;

import io.bcm.api.Factor;
import io.bcm.api.internal.HandedOver;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.Tables;
import java.util.Optional;

/** A bound from a linear relaxation, whose dual is improved round by round. */
public interface CheapBound {
  /** Returns the bound that suits a model, if one does. */
  static Optional<CheapBound> of(BinaryModel model) {
    Optional<Tables> tables = model.terms.tables();
    return tables.isPresent()
        ? Optional.of(new MessagePassing(tables.get()))
        : LinearBound.of(model).map(linear -> linear);
  }

  /** Returns the entries that a round reads. */
  double workOfRound();

  /** Takes some steps, and returns a true bound on the signed objective. */
  double runRound();

  boolean isSettled();

  /** Returns about the value of each 0/1 variable in the relaxation's solution. */
  double[] values();

  /** Returns a factor whose variables have those values. Its last row is the truth. */
  default Factor factor() {
    double[] values = values();
    double[] entries = new double[2 * (values.length + 1)];
    for (int row = 0; row <= values.length; row++) {
      entries[2 * row] = row == values.length ? 1 : 2 * values[row] - 1;
      entries[2 * row + 1] = Math.sqrt(Math.max(0, 1 - entries[2 * row] * entries[2 * row]));
    }
    return Factor.of(values.length + 1, 2, new HandedOver(entries, 2));
  }
}
