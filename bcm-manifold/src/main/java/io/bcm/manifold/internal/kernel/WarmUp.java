package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;

/**
 * Runs the kernels on a toy until the JIT has compiled them. Uncompiled vector code is a hundred
 * times slower, so a short-lived process does this on a spare thread while it reads its input.
 */
public final class WarmUp implements Runnable {
  private static final int ROWS = 6;
  private static final int ROUNDS = 100;

  @Override
  public void run() {
    Kernels kernels = Kernels.best();
    // Rows of every short length, so that the compiled code has seen each path.
    Csr matrix = new Csr(new int[] {0, 0, 1, 3, 6, 15, 16}, new int[16], new double[16]);
    double[] x = new double[ROWS * 32];
    double[] fields = new double[x.length];
    double[] sums = new double[2 * Kernels.PADDING * ROWS];
    for (int round = 0; round < ROUNDS; round++) {
      kernels.rowProducts(fields, 0, x, 0, 1 + round % ROWS, 24, sums);
      kernels.blendRows(fields, 0, x, 0, 1 + round % ROWS, 24, sums);
      for (int width = 32; width > 0; width -= 8) {
        kernels.sparseRows(matrix, 0, ROWS, x, width, fields, 0);
      }
      kernels.dot(x, fields, 0, 96);
      kernels.combine(1, x, 1, fields, 1, fields, 0, 96);
    }
  }
}
