/** BCM's solvers as Hipparchus optimizers, and its results as Hipparchus matrices. */
@NullMarked
package io.bcm.integrations.hipparchus;

import org.jspecify.annotations.NullMarked;
