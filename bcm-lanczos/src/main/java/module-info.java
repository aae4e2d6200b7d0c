import org.jspecify.annotations.NullMarked;

/** Lanczos, the second-order oracle and the dual bound. */
@NullMarked
module io.bcm.lanczos {
  requires transitive io.bcm.api;
  requires io.bcm.manifold;

  exports io.bcm.lanczos;
  exports io.bcm.lanczos.internal.cholesky to
      io.bcm.models;

  provides io.bcm.api.SecondOrderOracle with
      io.bcm.lanczos.internal.krylov.PaperLanczos;
  provides io.bcm.manifold.internal.model.Certifier.Provider with
      io.bcm.lanczos.internal.certificate.DualCertifier.Provider;
}
