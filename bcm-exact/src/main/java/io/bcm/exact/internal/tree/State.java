package io.bcm.exact.internal.tree;

import io.bcm.problems.internal.model.BinaryModel;
import java.util.List;

/**
 * A search at one moment. Any assignment that the incumbent would take lies in an open node.
 *
 * @param bound a true bound on all {@linkplain BinaryModel values}
 * @param known all spins that may have pruned a node
 */
public record State(double bound, List<boolean[]> known, List<Node> open, long done) {}
