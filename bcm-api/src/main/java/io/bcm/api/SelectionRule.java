package io.bcm.api;

import java.util.random.RandomGenerator;

/** The plugin that chooses the row, or block of rows, that coordinate ascent updates next. */
public interface SelectionRule extends Plugin {
  /** Returns a selector for one run, which takes all its randomness from the given generator. */
  Selector start(int blocks, RandomGenerator random);

  /** Returns whether selectors need {@link Selector#update}, which makes each step dearer. */
  default boolean needsScores() {
    return false;
  }

  /** The state of a rule during one run, used by one thread. */
  @FunctionalInterface
  interface Selector {
    /** Returns the next block, counted from 0. */
    int next();

    /**
     * Receives a block's scores: those of every block before each epoch, and those that a step
     * changed after it. They share one arbitrary positive scale.
     *
     * @param fieldNorm ‖g_i‖, where g_i = Σ_{j≠i} A_ij σ_j
     * @param gain what a step there would add to the objective: 2(‖g_i‖ − ⟨σ_i, g_i⟩)
     */
    default void update(int block, double fieldNorm, double gain) {}
  }
}
