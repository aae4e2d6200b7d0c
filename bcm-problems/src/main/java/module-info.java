/** The problems and the readers of their files, under one name. It has no code of its own. */
module io.bcm.problems {
  requires transitive io.bcm.api;
  requires transitive io.bcm.models;
  requires transitive io.bcm.io;
}
