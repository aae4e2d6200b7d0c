import org.jspecify.annotations.NullMarked;

/** Branch and bound: proved optima of binary problems. */
@NullMarked
module io.bcm.exact {
  requires transitive io.bcm.problems;
  requires io.bcm.core;
  requires io.bcm.lanczos;

  exports io.bcm.exact;
}
