package io.bcm.problems.internal.search;

/**
 * The best mixture that was found of several parents; it is no worse than any of them.
 *
 * @param nearestParent the parent that it resembles most
 * @param sweeps the counted work that it took
 */
public record Offspring<C>(C candidate, C nearestParent, double sweeps) {}
