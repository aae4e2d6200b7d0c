package io.bcm.problems.internal.search;

/**
 * The best mixture that was found of several parents; it is no worse than any of them.
 *
 * @param replaced the parent whose place it takes; usually the one that it resembles most, so that
 *     the population stays diverse
 * @param sweeps the counted work that it took
 */
public record Offspring<C>(C candidate, C replaced, double sweeps) {}
