package fuge.lucene;

import fuge.FugeException;
import java.util.Locale;

/** What the filter makes of a word. */
public enum Mode {
  /** All that it holds, at one position. */
  INDEX,
  /** What it asks for, one after the other. A match needs all of them. */
  QUERY,
  /** The one term that stands for all of it. */
  PHRASE;

  /** A name that is null means the index. */
  public static Mode named(String name) {
    for (Mode mode : values()) {
      if (name == null || mode.toString().equals(name)) {
        return mode;
      }
    }
    throw new FugeException("fuge has no mode '" + name + "'; choose from index, query, phrase");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
