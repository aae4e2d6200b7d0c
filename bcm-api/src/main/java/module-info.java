import org.jspecify.annotations.NullMarked;

/** The service interfaces and value types of BCM. */
@NullMarked
module io.bcm.api {
  requires static transitive org.jspecify;
  requires org.slf4j;

  exports io.bcm.api;
  exports io.bcm.api.internal to
      io.bcm.manifold,
      io.bcm.lanczos,
      io.bcm.core,
      io.bcm.models,
      io.bcm.io,
      io.bcm.formats,
      io.bcm.exact,
      io.bcm.integrations;

  uses org.slf4j.spi.SLF4JServiceProvider;
}
