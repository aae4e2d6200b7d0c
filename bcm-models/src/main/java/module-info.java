import org.jspecify.annotations.NullMarked;

/** Users' problems, and the pipeline that solves them. */
@NullMarked
module io.bcm.models {
  requires transitive io.bcm.api;
  requires io.bcm.core;
  requires io.bcm.lanczos;

  exports io.bcm.problems;
  exports io.bcm.problems.internal.model to
      io.bcm.io,
      io.bcm.formats,
      io.bcm.exact;
  exports io.bcm.problems.internal.presolve to
      io.bcm.exact;
  exports io.bcm.problems.internal.node to
      io.bcm.exact;
  exports io.bcm.problems.internal.bound to
      io.bcm.exact;
  exports io.bcm.problems.internal.search to
      io.bcm.exact;
  exports io.bcm.problems.internal.pipeline to
      io.bcm.exact,
      io.bcm.integrations;
}
