/** The {@code bcm} command. Its contract is the command line; none of these classes is API. */
@NullMarked
package io.bcm.cli;

import org.jspecify.annotations.NullMarked;
