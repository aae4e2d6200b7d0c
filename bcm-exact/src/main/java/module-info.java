import org.jspecify.annotations.NullMarked;

/** Branch and bound: proved optima of binary problems. */
@NullMarked
module io.bcm.exact {
  requires transitive io.bcm.problems;
  requires io.bcm.core;

  exports io.bcm.exact;
}
