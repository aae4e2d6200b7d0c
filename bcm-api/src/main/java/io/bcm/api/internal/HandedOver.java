package io.bcm.api.internal;

import io.bcm.api.EntryFunction;

/** A row-major array that its owner gives up, so that a factor can keep it without a copy. */
public final class HandedOver implements EntryFunction {
  public final double[] entries;
  private final int columns;

  public HandedOver(double[] entries, int columns) {
    this.entries = entries;
    this.columns = columns;
  }

  @Override
  public double at(int row, int column) {
    return entries[row * columns + column];
  }
}
