package fuge.words;

import java.util.Arrays;

/** Unicode's normal form C (Standard Annex 15), by the facts of {@link Unicode}. */
final class Normaliser {
  // Korean syllables are composed by arithmetic.
  private static final int SYLLABLE = 0xAC00;
  private static final int INITIAL = 0x1100;
  private static final int VOWEL = 0x1161;
  private static final int FINAL = 0x11A7;
  private static final int INITIALS = 19;
  private static final int VOWELS = 21;
  private static final int FINALS = 28;

  private Normaliser() {}

  static Text composed(Text text) {
    if ((text.flags() & Unicode.UNSTABLE) == 0) {
      return text;
    }
    int[] letters = ordered(Unicode.DECOMPOSED.apply(text));
    int size = 0;
    int starter = -1;
    for (int letter : letters) {
      boolean reaches = starter >= 0 && (starter == size - 1 || order(letters[size - 1]) < order(letter));
      int both = reaches ? pair(letters[starter], letter) : 0;
      if (both != 0) {
        letters[starter] = both;
      } else {
        starter = order(letter) == 0 ? size : starter;
        letters[size++] = letter;
      }
    }
    return new Text(Arrays.copyOf(letters, size));
  }

  /** Each run of accents by their combining classes. Those of one class keep their order. */
  private static int[] ordered(Text text) {
    long[] places = new long[text.length()];
    int run = 0;
    for (int at = 0; at <= places.length; at++) {
      int order = at < places.length ? order(text.at(at)) : 0;
      if (at < places.length) {
        places[at] = (long) order << 32 | at;
      }
      if (order == 0) {
        Arrays.sort(places, run, at);
        run = at + 1;
      }
    }
    return Arrays.stream(places).mapToInt(place -> text.at((int) place)).toArray();
  }

  private static int order(int character) {
    return Unicode.COMBINING.getOrDefault(character, 0);
  }

  private static int pair(int first, int second) {
    if (isIn(first, INITIAL, INITIALS) && isIn(second, VOWEL, VOWELS)) {
      return SYLLABLE + ((first - INITIAL) * VOWELS + second - VOWEL) * FINALS;
    }
    if (isIn(first, SYLLABLE, INITIALS * VOWELS * FINALS) && (first - SYLLABLE) % FINALS == 0) {
      return isIn(second, FINAL + 1, FINALS - 1) ? first + second - FINAL : 0;
    }
    return Unicode.COMPOSED.getOrDefault(new Text(new int[] {first, second}), 0);
  }

  private static boolean isIn(int character, int first, int count) {
    return first <= character && character < first + count;
  }
}
