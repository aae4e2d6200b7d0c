package io.bcm.cli;

import java.util.List;

/** The headings of a command's help, with the options under each in their order. */
final class OptionGroups {
  /** A heading and its options. */
  record Group(String heading, List<String> options) {
    Group(String heading, String options) {
      this(heading, List.of(options.split(" ")));
    }
  }

  static final List<Group> ALL =
      List.of(
          new Group(
              "Common",
              "--output --json --time-limit --exact --search-time --solutions --gap --report -q"),
          new Group(
              "The problem",
              "--parts --resolution --size --minimize --maximize --vartype --weights --feasibility"),
          new Group(
              "Reading the file",
              "--format --columns --weight --unweighted --repeats --header --instance --encoding"),
          new Group(
              "Saving and resuming",
              "--start --checkpoint --checkpoint-every --factor --dual --warm-start"),
          new Group(
              "The solver",
              "--seed --threads --memory-limit --proofs-only --solver --rule --oracle --rank --max-epochs --over-relaxation --gradient-tolerance --epsilon --delta -v"));

  private OptionGroups() {}
}
