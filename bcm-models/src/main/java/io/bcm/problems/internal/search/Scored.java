package io.bcm.problems.internal.search;

/** An assignment as a search holds it. */
public interface Scored {
  /** Returns the signed objective, up to a constant that is the same throughout the search. */
  double energy();
}
