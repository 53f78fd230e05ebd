package fuge.lucene;

import fuge.FugeException;
import fuge.engine.*;
import java.util.*;

/** What the filter makes of a word: a mode of `engine/search.py`, and the positions that its terms take. */
public enum Mode {
  INDEX(Search.INDEX, Digest.STACKED),
  QUERY(Search.QUERY, Digest.FLAT),
  GROUPED(Search.PARTS, Digest.SPANNED),
  PHRASE(Search.PHRASE, Digest.STACKED),
  HEADS(Search.HEADS, Digest.STACKED),
  WORDS(Search.WORDS, Digest.STACKED),
  KEYWORDS(Search.KEYWORDS, Digest.FLAT),
  SPELLING(Search.SPELLING, Digest.FLAT);

  final int search, placing;

  Mode(int search, int placing) {
    this.search = search;
    this.placing = placing;
  }

  /** A name that is null means the index. */
  public static Mode named(String name) {
    String known = Arrays.toString(values()).replaceAll("[\\[\\]]", "");
    return Arrays.stream(values()).filter(mode -> name == null || mode.toString().equals(name)).findFirst()
        .orElseThrow(() -> new FugeException("fuge has no mode '" + name + "'; choose from " + known));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
