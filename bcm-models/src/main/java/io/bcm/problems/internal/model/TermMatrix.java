package io.bcm.problems.internal.model;

import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triplets;
import java.util.Arrays;

/** Adds up terms to the matrix A for which they are sᵀAs. The spin after the variables is true. */
final class TermMatrix implements Terms.Visitor {
  private final Triplets entries;
  private final int truth;

  /**
   * Every term adds to these, so they are summed here: the first diagonal entry, and the truth's
   * row.
   */
  private final Sum constant = new Sum();

  private final Sum[] linear;

  TermMatrix(int variables, int spins, double offset) {
    entries = new Triplets(spins);
    truth = variables;
    constant.add(offset);
    linear = new Sum[variables];
    Arrays.setAll(linear, variable -> new Sum());
  }

  /** The values a and b of ±1 are picked out by (1 + a · first)(1 + b · second) / 4. */
  @Override
  public void term(int first, int second, int pairs, double inside, double outside) {
    int ofFirst = 0;
    int ofSecond = 0;
    int ofProduct = 0;
    for (int pair = 0; pair < 4; pair++) {
      int a = (pair & 2) - 1;
      int b = 2 * (pair & 1) - 1;
      int held = pairs >> pair & 1;
      ofFirst += held * a;
      ofSecond += held * b;
      ofProduct += held * a * b;
    }
    double quarter = (inside - outside) / 4;
    add(0, 0, outside);
    add(0, 0, Integer.bitCount(pairs) * quarter);
    add(first, truth, ofFirst * quarter);
    add(second, truth, ofSecond * quarter);
    add(first, second, ofProduct * quarter);
  }

  private void add(int row, int column, double value) {
    if (row == 0 && column == 0) {
      constant.add(value);
    } else if (column == truth) {
      linear[row].add(value / 2);
    } else if (value != 0) {
      entries.addSymmetric(row, column, row == column ? value : value / 2);
    }
  }

  /** Ends the use of this. */
  StoredMatrix toMatrix() {
    entries.addSymmetric(0, 0, constant.value());
    for (int variable = 0; variable < truth; variable++) {
      if (linear[variable].value() != 0) {
        entries.addSymmetric(variable, truth, linear[variable].value());
      }
    }
    return entries.toMatrix();
  }
}
