/** Reads problems from files, in formats that are detected and can be added as plugins. */
@NullMarked
package io.bcm.problems.io;

import org.jspecify.annotations.NullMarked;
