package io.bcm.api;

/** Gives the entries of a matrix by position. */
@FunctionalInterface
public interface EntryFunction {
  /** Returns the entry in the given row and column, both counted from 0. */
  double at(int row, int column);
}
