package io.bcm.problems.internal.model;

import io.bcm.api.internal.Require;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.IntFunction;

/** An immutable list of distinct names. Numbers, the usual case, are not stored as strings. */
public final class Names extends AbstractList<String> implements RandomAccess {
  private final int size;
  private final IntFunction<String> nameAt;

  private Names(int size, IntFunction<String> nameAt) {
    this.size = size;
    this.nameAt = nameAt;
  }

  /** Takes a function that gives distinct names. */
  public static List<String> of(int size, IntFunction<String> nameAt) {
    return new Names(size, nameAt);
  }

  /** Returns an unmodifiable map in the order of the names. */
  public static <T> Map<String, T> mapOf(List<String> names, IntFunction<T> valueAt) {
    Map<String, T> map = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      map.put(names.get(index), valueAt.apply(index));
    }
    return Collections.unmodifiableMap(map);
  }

  public static List<String> numbered(int first, int size) {
    return new Names(size, index -> Integer.toString(first + index));
  }

  /** Returns an immutable list of the names, which must be distinct and as many as expected. */
  public static List<String> checked(List<String> names, int expected) {
    Require.that(
        names.size() == expected, "there are " + names.size() + " names for " + expected + " rows");
    if (names instanceof Names) {
      return names;
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new IllegalArgumentException("the name '" + name + "' is used twice");
      }
    }
    return List.copyOf(names);
  }

  @Override
  public String get(int index) {
    return nameAt.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }

  /** Numbers names in the order in which they first appear. */
  public static final class Table {
    /** Numbers below this are looked up in an array. */
    public static final int SMALL = 1 << 24;

    private final Map<String, Integer> byText = new HashMap<>();
    private final List<String> texts = new ArrayList<>();
    private int[] byNumber = new int[64];

    /** A small number, or the complement of a place in {@link #texts}. */
    private int[] keys = new int[64];

    private int size;

    /** Returns the index of a number below {@link #SMALL}; such a name never comes as text too. */
    public int indexOf(int number) {
      if (number >= byNumber.length) {
        byNumber = Arrays.copyOf(byNumber, 2 * Integer.highestOneBit(number));
      }
      if (byNumber[number] == 0) {
        byNumber[number] = append(number) + 1;
      }
      return byNumber[number] - 1;
    }

    public int indexOf(String name) {
      Integer index = byText.get(Objects.requireNonNull(name, "name"));
      if (index == null) {
        index = append(~texts.size());
        texts.add(name);
        byText.put(name, index);
      }
      return index;
    }

    private int append(int key) {
      Require.order(size + 1);
      if (size == keys.length) {
        keys = Arrays.copyOf(keys, 2 * size);
      }
      keys[size] = key;
      return size++;
    }

    public int size() {
      return size;
    }

    /** Returns the index of a name, or −1, without adding it. */
    public int find(String name) {
      Integer index = byText.get(name);
      if (index != null) {
        return index;
      }
      int number = 0;
      for (int at = 0; at < name.length() && number >= 0 && number < SMALL; at++) {
        int digit = name.charAt(at) - '0';
        number = digit < 0 || digit > 9 || (at > 0 && number == 0) ? -1 : 10 * number + digit;
      }
      return name.isEmpty() || number < 0 || number >= byNumber.length ? -1 : byNumber[number] - 1;
    }

    /**
     * Returns the small number that is the name at an index, or a negative one if that is a text.
     */
    public int numberAt(int index) {
      return keys[index];
    }

    /** Returns the names that are not small numbers. */
    public List<String> texts() {
      return Collections.unmodifiableList(texts);
    }

    public boolean isAllNumbers() {
      return texts.isEmpty();
    }

    public List<String> toList() {
      int[] frozenKeys = Arrays.copyOf(keys, size);
      List<String> frozenTexts = List.copyOf(texts);
      return new Names(
          size,
          index ->
              frozenKeys[index] >= 0
                  ? Integer.toString(frozenKeys[index])
                  : frozenTexts.get(~frozenKeys[index]));
    }
  }
}
