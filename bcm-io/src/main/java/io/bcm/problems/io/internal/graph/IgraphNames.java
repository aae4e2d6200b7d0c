package io.bcm.problems.io.internal.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** igraph only numbers its vertices in a file, and keeps their names in the attribute "name". */
final class IgraphNames {
  private final Map<String, String> byId = new HashMap<>();

  void put(@Nullable String id, @Nullable String name) {
    if (id != null && name != null && !name.isEmpty()) {
      byId.put(id, name);
    }
  }

  /**
   * Returns the names if the ids just count from 0 after a prefix, and each has a name of its own.
   * Otherwise it returns the ids.
   */
  List<String> inPlaceOf(List<String> ids, String prefix) {
    boolean applies =
        new HashSet<>(byId.values()).size() == ids.size()
            && IntStream.range(0, ids.size()).allMatch(number -> byId.containsKey(prefix + number));
    return applies ? ids.stream().map(id -> byId.getOrDefault(id, id)).toList() : ids;
  }
}
