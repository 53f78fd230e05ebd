package fuge.words;

import fuge.index.Index;
import fuge.index.Json;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * What the exporting Python knows of each character. The JDK is not asked, since it may have another version of
 * Unicode. search/java/characters.py writes these facts.
 */
public final class Unicode {
  public static final int ALPHA = 1;
  public static final int ALNUM = 1 << 1;
  public static final int DIGIT = 1 << 2;
  public static final int SIGN = 1 << 3;
  public static final int ATTACHES = 1 << 4;
  public static final int INVISIBLE = 1 << 5;
  public static final int SPACE = 1 << 6;
  public static final int UPPER = 1 << 7;
  public static final int LOWER = 1 << 8;
  public static final int TITLE = 1 << 9;
  /** Case folding changes it. */
  public static final int FOLDS = 1 << 10;
  /** Normalising may change it, move it, or join it to the character before. */
  public static final int UNSTABLE = 1 << 11;

  static final Mapping CASEFOLD = new Mapping();
  static final Mapping TO_LOWER = new Mapping();
  static final Mapping TO_UPPER = new Mapping();
  static final Mapping TO_TITLE = new Mapping();
  static final Mapping DECOMPOSED = new Mapping();
  static final Map<Text, Integer> COMPOSED = new HashMap<>();
  static final Map<Integer, Integer> COMBINING = new HashMap<>();

  private static final char[] BASIC_FLAGS = new char[1 << 16];
  // Characters with the same flags come in runs.
  private static int[] runStarts;
  private static int[] runFlags;

  private Unicode() {}

  /** It is no static initialiser, since a server takes the failure of one for fatal. */
  public static synchronized void load() {
    if (runStarts != null) {
      return;
    }
    Index index = Index.load("unicode");
    CASEFOLD.read(index.facts.get("casefold"));
    TO_LOWER.read(index.facts.get("lower"));
    TO_UPPER.read(index.facts.get("upper"));
    TO_TITLE.read(index.facts.get("title"));
    DECOMPOSED.read(index.facts.get("decomposed"));
    index.facts.get("composed").members().forEach((pair, one) -> COMPOSED.put(Text.of(pair), Text.of(one).at(0)));
    index.facts.get("combining").members().forEach((one, rank) -> COMBINING.put(Text.of(one).at(0), rank.integer()));
    runFlags = index.ints("run_flags");
    runStarts = index.ints("run_starts");
    for (int run = 0; runStarts[run] < BASIC_FLAGS.length; run++) {
      Arrays.fill(BASIC_FLAGS, runStarts[run], Math.min(runStarts[run + 1], BASIC_FLAGS.length), (char) runFlags[run]);
    }
  }

  public static int flags(int character) {
    if (character < BASIC_FLAGS.length) {
      return BASIC_FLAGS[character];
    }
    int run = Arrays.binarySearch(runStarts, character);
    return runFlags[run < 0 ? -run - 2 : run];
  }

  /** Whether it has any of these flags. */
  public static boolean is(int character, int flags) {
    return (flags(character) & flags) != 0;
  }

  /** What stands for each character, such as its upper case. */
  static final class Mapping {
    private final Text[] common = new Text[0x500];
    private final Map<Integer, Text> rare = new HashMap<>();

    private void read(Json changes) {
      changes.members().forEach((given, changed) -> {
        int character = given.codePointAt(0);
        if (character < common.length) {
          common[character] = Text.of(changed);
        } else {
          rare.put(character, Text.of(changed));
        }
      });
    }

    Text apply(Text text) {
      Ints mapped = new Ints(text.length());
      for (int at = 0; at < text.length(); at++) {
        int character = text.at(at);
        Text changed = character < common.length ? common[character] : rare.get(character);
        if (changed == null) {
          mapped.add(character);
        } else {
          mapped.add(changed);
        }
      }
      return mapped.toText();
    }
  }
}
