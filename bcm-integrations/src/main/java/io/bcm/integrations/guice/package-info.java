/** BCM's solvers in a Guice injector. */
@NullMarked
package io.bcm.integrations.guice;

import org.jspecify.annotations.NullMarked;
