/** Measurements of speed and memory, and the paper's experiments. */
@NullMarked
package io.bcm.benchmarks;

import org.jspecify.annotations.NullMarked;
