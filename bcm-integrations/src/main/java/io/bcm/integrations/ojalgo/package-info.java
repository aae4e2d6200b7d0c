/** A solver for ojAlgo's binary quadratic models. */
@NullMarked
package io.bcm.integrations.ojalgo;

import org.jspecify.annotations.NullMarked;
