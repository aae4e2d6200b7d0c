/** Problems, options and results, and the interfaces that plugins implement. */
@NullMarked
package io.bcm.api;

import org.jspecify.annotations.NullMarked;
