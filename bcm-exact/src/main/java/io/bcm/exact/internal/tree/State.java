package io.bcm.exact.internal.tree;

import java.util.List;

/**
 * A search at one moment. Any assignment that is better than the last of the known ones lies in an
 * open node.
 *
 * @param known the best spins of the whole model, the best first
 * @param value the best one's, or −∞
 * @param bound a true bound on all values
 */
public record State(
    List<boolean[]> known, double value, double bound, List<Node> open, long done) {}
