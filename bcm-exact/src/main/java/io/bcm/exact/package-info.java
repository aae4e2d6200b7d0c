/** Proved optima of binary problems, by branch and bound. */
@NullMarked
package io.bcm.exact;

import org.jspecify.annotations.NullMarked;
