package io.bcm.lanczos.internal.certificate;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import io.bcm.lanczos.internal.cholesky.Cholesky;
import io.bcm.lanczos.internal.cholesky.EliminationTree;
import io.bcm.manifold.internal.model.Piece;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A slack S + U J Uᵀ, with S sparse and signs in J, as the sparse matrix [S U; Uᵀ −J]. By
 * Haynsworth's law of inertia the slack is positive definite if that matrix has no more negative
 * pivots than J has positive signs.
 */
final class BorderedSlack {
  /** Below this order, a full factor takes a tenth of a second and has the smaller error. */
  private static final int LEAST_ROWS = 1500;

  /** The roundings in forming an entry, with room to spare. */
  private static final int ROUNDINGS = 16;

  /**
   * The most by which the border is lowered, or may be in error: its entries must keep their signs.
   */
  private static final double MOST_MARGIN = 0.25;

  /**
   * The border is lowered by this many times its last error, which differs between factorizations.
   */
  private static final double HEADROOM = 4;

  final Csr matrix;
  final int border;
  private final Piece piece;
  private final double[] signs;
  private int negatives;

  /** The diagonal of U J Uᵀ, which the slack lacks, and the sum of U's squares. */
  private final double[] ofTerms;

  private double squares;

  /** By how much the border's diagonal is lowered, so that its errors cost no shift. */
  private double margin;

  static boolean suits(Piece piece) {
    return piece.rows >= LEAST_ROWS
        && piece.blockSize == 1
        && piece.coupling.hasRankOneTerms()
        && piece.coupling.sparsePart().isPresent();
  }

  BorderedSlack(Piece piece) {
    this.piece = piece;
    List<RankOne> terms = piece.coupling.rankOneTerms();
    Csr sparse = piece.coupling.sparsePart().orElseThrow();
    border = terms.size();
    int entries = Math.toIntExact(sparse.entries() + piece.rows * (1 + 2L * border) + border);
    matrix = new Csr(new int[piece.rows + border + 1], new int[entries], new double[entries]);
    signs = new double[border];
    ofTerms = new double[piece.rows];
    for (int row = 0; row < piece.rows; row++) {
      writeRow(row, sparse, terms);
    }
    for (int term = 0; term < border; term++) {
      writeBorder(term, terms.get(term));
    }
  }

  private double inverseRoot(int row) {
    return piece.weights[row] == 0 ? 0 : 1 / Math.sqrt(piece.weights[row]);
  }

  private double entryOf(RankOne term, int row) {
    return Math.sqrt(Math.abs(term.weight)) * term.vector[row] * inverseRoot(row);
  }

  private void writeRow(int row, Csr sparse, List<RankOne> terms) {
    int at = matrix.start[row];
    matrix.column[at++] = row;
    for (int k = sparse.start[row]; k < sparse.start[row + 1]; k++) {
      matrix.column[at] = sparse.column[k];
      matrix.value[at++] = -sparse.value[k] * (inverseRoot(row) * inverseRoot(sparse.column[k]));
    }
    for (int term = 0; term < border; term++) {
      matrix.column[at] = piece.rows + term;
      matrix.value[at++] = entryOf(terms.get(term), row);
    }
    matrix.start[row + 1] = at;
  }

  private void writeBorder(int index, RankOne term) {
    signs[index] = term.weight < 0 ? 1 : -1;
    negatives += term.weight < 0 ? 1 : 0;
    int at = matrix.start[piece.rows + index];
    matrix.column[at++] = piece.rows + index;
    for (int row = 0; row < piece.rows; row++) {
      double entry = entryOf(term, row);
      matrix.column[at] = row;
      matrix.value[at++] = entry;
      ofTerms[row] += signs[index] * entry * entry;
      squares += entry * entry;
    }
    matrix.start[piece.rows + index + 1] = at;
  }

  /**
   * Factors the shifted slack, a second time if the border's error would cost more than the rest's.
   * Returns null as {@link Cholesky#of} does.
   */
  @Nullable Cholesky factor(
      EliminationTree tree,
      ScaledSlack slack,
      double[] shifts,
      boolean keep,
      BooleanSupplier mustStop) {
    for (int row = 0; row < piece.rows; row++) {
      matrix.value[matrix.start[row]] = slack.diagonalEntry(row, 0) - ofTerms[row];
    }
    margin = 0;
    Cholesky factor = factor(tree, shifts, keep, mustStop);
    if (factor == null || keep || shortfall(factor) <= factor.backwardError()) {
      return factor;
    }
    margin = Math.min(MOST_MARGIN, HEADROOM * factor.borderError());
    Cholesky lowered = factor(tree, shifts, false, mustStop);
    margin = lowered == null ? 0 : margin;
    return lowered == null ? factor : lowered;
  }

  private @Nullable Cholesky factor(
      EliminationTree tree, double[] shifts, boolean keep, BooleanSupplier mustStop) {
    for (int term = 0; term < border; term++) {
      matrix.value[matrix.start[piece.rows + term]] = -signs[term] - margin;
    }
    return Cholesky.of(tree, matrix, shifts, negatives, keep, piece.coupling.workers, mustStop);
  }

  /**
   * Returns the further shift that the last factor needs for its border, and for the rounding of U.
   */
  double shortfall(Cholesky factor) {
    // The margin is rounded too. Raising −J by e adds at most e / (1 − e) times U Uᵀ to the slack.
    double excess = Math.max(0, factor.borderError() + Math.ulp(1.0) - margin);
    return excess > MOST_MARGIN
        ? Double.POSITIVE_INFINITY
        : squares * (2 * excess + (ROUNDINGS + border) * Math.ulp(1.0));
  }
}
