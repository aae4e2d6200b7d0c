package io.bcm.problems.internal.search;

import io.bcm.problems.internal.search.AssignmentSearch.Finding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The good candidates of a search. */
final class Population<C extends Scored> {
  /** More would not be mixed through in the time that it took to find them. */
  static final int MOST_MEMBERS = 48;

  /** Mixing has stopped paying after this many fruitless offspring for each member. */
  private static final int FRUITLESS_PER_MEMBER = 2;

  /** The members that are kept when mixing is over, to be mixed with the next runs. */
  private static final int SURVIVORS = 8;

  static final Comparator<Scored> BEST_FIRST =
      Comparator.comparingDouble(member -> -member.energy());

  private final List<C> members = new ArrayList<>();
  private final Consumer<C> onBest;
  private @Nullable C best;

  /** The offspring in a row that were no better than their best parent. */
  private int fruitless;

  Population(Consumer<C> onBest) {
    this.onBest = onBest;
  }

  Optional<C> best() {
    return Optional.ofNullable(best);
  }

  /** Returns the best energy, or −∞. */
  double bestEnergy() {
    return best == null ? Double.NEGATIVE_INFINITY : best.energy();
  }

  /** Adds a candidate, and drops the worst if there are too many. */
  void add(C candidate) {
    members.add(candidate);
    if (members.size() > MOST_MEMBERS) {
      members.remove(Collections.max(members, BEST_FIRST));
    }
    fruitless = 0;
    keepIfBest(candidate);
  }

  /** Returns up to so many distinct members at random, the best of them first. */
  List<C> draw(int count, boolean withBest, RandomGenerator random) {
    List<C> drawn = new ArrayList<>(members);
    int size = Math.min(count, drawn.size());
    if (withBest) {
      drawn.sort(BEST_FIRST);
    }
    for (int k = withBest ? 1 : 0; k < size; k++) {
      Collections.swap(drawn, k, random.nextInt(k, drawn.size()));
    }
    return drawn.subList(0, size).stream().sorted(BEST_FIRST).toList();
  }

  /** Puts an offspring in the place of a parent. */
  void adopt(Offspring<C> offspring, C bestParent) {
    int place = members.indexOf(offspring.replaced());
    if (place >= 0) {
      members.set(place, offspring.candidate());
    }
    fruitless =
        Finding.of(offspring.candidate().energy(), bestParent.energy()) == Finding.BETTER
            ? 0
            : fruitless + 1;
    keepIfBest(offspring.candidate());
  }

  private void keepIfBest(C candidate) {
    if (candidate.energy() > bestEnergy()) {
      best = candidate;
      onBest.accept(candidate);
    }
  }

  /** Returns whether mixing has stopped paying. */
  boolean isExhausted() {
    return members.size() < 2 || fruitless > FRUITLESS_PER_MEMBER * members.size();
  }

  /** Makes room for new runs, by keeping only the best members. */
  void thin() {
    members.sort(BEST_FIRST);
    members.subList(Math.min(SURVIVORS, members.size()), members.size()).clear();
  }
}
