import org.jspecify.annotations.NullMarked;

/** Geometry, the quadratic objective and its kernels. */
@NullMarked
module io.bcm.manifold {
  requires transitive io.bcm.api;
  requires org.slf4j;

  exports io.bcm.manifold;
  exports io.bcm.manifold.internal to
      io.bcm.lanczos,
      io.bcm.core,
      io.bcm.problems;

  uses org.slf4j.spi.SLF4JServiceProvider;

  provides io.bcm.api.ManifoldProvider with
      io.bcm.manifold.internal.Oblique.Provider,
      io.bcm.manifold.internal.StiefelProduct.Provider;
}
