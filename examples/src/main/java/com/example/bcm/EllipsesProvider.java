package com.example.bcm;

import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProvider;

/** A plugin that lets others ask for {@link Ellipses} by name. */
public final class EllipsesProvider implements ManifoldProvider {
  @Override
  public String name() {
    return "ellipses";
  }

  @Override
  public Manifold create(int rows, int columns, int blockSize) {
    if (columns != 2 || blockSize != 1) {
      throw new IllegalArgumentException("an ellipse is one row of two columns");
    }
    return new Ellipses(rows);
  }
}
