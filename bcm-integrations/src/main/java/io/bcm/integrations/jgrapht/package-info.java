/** Cuts and communities of JGraphT graphs. Add {@code jgrapht-core} to use it. */
@NullMarked
package io.bcm.integrations.jgrapht;

import org.jspecify.annotations.NullMarked;
