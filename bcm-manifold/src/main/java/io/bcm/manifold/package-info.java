/** The built-in manifolds and the quadratic objective. */
@NullMarked
package io.bcm.manifold;

import org.jspecify.annotations.NullMarked;
