import org.jspecify.annotations.NullMarked;

/** Hipparchus optimizers, the Guice module and JGraphT graphs. */
@NullMarked
module io.bcm.integrations {
  requires transitive io.bcm.core;
  requires transitive io.bcm.lanczos;
  requires transitive io.bcm.problems;
  requires transitive io.bcm.exact;
  requires transitive hipparchus.core;
  requires transitive hipparchus.optim;
  // Guice is resolved with Hipparchus if it is there, as both are automatic modules. What it needs
  // is not.
  requires static com.google.guice;
  requires jakarta.inject;
  requires static ojalgo;
  requires static org.jgrapht.core;

  exports io.bcm.integrations.guice;
  exports io.bcm.integrations.hipparchus;
  exports io.bcm.integrations.jgrapht;
  exports io.bcm.integrations.ojalgo;
}
