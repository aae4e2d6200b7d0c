package io.bcm.problems.internal.pipeline;

import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Setting;
import io.bcm.api.internal.Settings;
import io.bcm.problems.SearchOptions;
import java.time.Duration;
import java.util.Optional;

/** The {@link Settings} of a search. */
public final class SearchSettings {
  private SearchSettings() {}

  /** Returns the options of a search that has the relaxation's seed and threads. */
  public static SearchOptions of(Settings settings, SolverOptions relaxing) {
    SearchOptions search =
        SearchOptions.defaults().withSeed(relaxing.seed()).withThreads(relaxing.threads());
    Optional<Duration> limit = settings.get(Setting.TIME_LIMIT, Duration.class);
    Optional<Duration> time = settings.get(Setting.SEARCH_TIME, Duration.class);
    search = limit.isEmpty() ? search : search.withTimeLimit(limit.get());
    search = time.isEmpty() ? search : search.withSearchTime(time.get());
    try {
      return search.withSolutions(settings.get(Setting.SOLUTIONS, Integer.class).orElse(1));
    } catch (IllegalArgumentException bad) {
      throw settings.refusal(Setting.SOLUTIONS, bad);
    }
  }
}
