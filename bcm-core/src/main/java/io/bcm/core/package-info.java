/** The entry point, {@link io.bcm.core.Bcm}, and checks for objectives and plugins. */
@NullMarked
package io.bcm.core;

import org.jspecify.annotations.NullMarked;
