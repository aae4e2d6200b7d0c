import org.jspecify.annotations.NullMarked;

/** Geometry, the quadratic objective and its kernels. */
@NullMarked
module io.bcm.manifold {
  requires transitive io.bcm.api;

  exports io.bcm.manifold;
  exports io.bcm.manifold.internal.kernel to
      io.bcm.lanczos,
      io.bcm.core,
      io.bcm.models,
      io.bcm.exact;
  exports io.bcm.manifold.internal.geometry to
      io.bcm.core;
  exports io.bcm.manifold.internal.sweep to
      io.bcm.lanczos,
      io.bcm.core;
  exports io.bcm.manifold.internal.model to
      io.bcm.lanczos,
      io.bcm.core;

  uses io.bcm.manifold.internal.model.Certifier.Provider;

  provides io.bcm.api.ManifoldProvider with
      io.bcm.manifold.internal.geometry.Oblique.Provider,
      io.bcm.manifold.internal.geometry.StiefelProduct.Provider;
}
