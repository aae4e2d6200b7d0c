/** Extreme eigenpairs of symmetric operators. */
@NullMarked
package io.bcm.lanczos;

import org.jspecify.annotations.NullMarked;
