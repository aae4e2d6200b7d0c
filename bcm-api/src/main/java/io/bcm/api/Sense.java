package io.bcm.api;

/** Whether an objective is maximized or minimized. */
public enum Sense {
  /** Seek the largest value; bounds are upper bounds. */
  MAXIMIZE,
  /** Seek the smallest value; bounds are lower bounds. */
  MINIMIZE;

  /** Returns 1 when maximizing and −1 when minimizing. */
  public int sign() {
    return this == MAXIMIZE ? 1 : -1;
  }
}
