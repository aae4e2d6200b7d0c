/** Max-Cut with a certified bound on Apache Spark, for graphs too large for one machine. */
@NullMarked
package io.bcm.spark;

import org.jspecify.annotations.NullMarked;
