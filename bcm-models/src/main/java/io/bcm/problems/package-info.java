/**
 * Discrete problems that are solved through their semidefinite relaxation, each answer with its
 * bound.
 */
@NullMarked
package io.bcm.problems;

import org.jspecify.annotations.NullMarked;
