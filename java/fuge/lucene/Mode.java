package fuge.lucene;

import fuge.FugeException;
import fuge.engine.*;
import java.util.*;

/** What the filter makes of a word: a mode of `engine/search.py`, and the positions that its terms take. */
public enum Mode {
  INDEX(Search.INDEX, Digest.STACKED),
  QUERY(Search.QUERY, Digest.FLAT),
  GROUPED(Search.QUERY, Digest.SPANNED),
  PHRASE(Search.PHRASE, Digest.STACKED),
  SPELLING(Search.SPELLING, Digest.FLAT);

  final int search;
  final int placing;

  Mode(int search, int placing) {
    this.search = search;
    this.placing = placing;
  }

  /** A name that is null means the index. */
  public static Mode named(String name) {
    for (Mode mode : values()) {
      if (name == null || mode.toString().equals(name)) {
        return mode;
      }
    }
    String known = Arrays.toString(values()).replaceAll("[\\[\\]]", "");
    throw new FugeException("fuge has no mode '" + name + "'; choose from " + known);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
