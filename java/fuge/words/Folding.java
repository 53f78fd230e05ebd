package fuge.words;

import java.util.Arrays;

/** The one spelling under which a word is looked up, and the way back to its offsets, as in words/folding.py. */
public final class Folding {
  public static final Text HYPHENS = Text.of("-\u2010\u2011");
  private static final int DOT_ABOVE = 0x307;
  private static final int UNUSUAL = Unicode.ATTACHES | Unicode.UNSTABLE;

  public final Text folded;
  /** For each offset of the folded word, that in the word. Inside one letter, such as ß, it is -1. */
  public final int[] offsets;

  public Folding(Text word) {
    Text whole = (word.flags() & UNUSUAL) == 0 ? fold(word) : Text.EMPTY;
    Ints places = new Ints(word.length() + 1);
    if (whole.length() == word.length() && (whole.flags() & UNUSUAL) == 0) {
      folded = whole;
      for (int at = 0; at < word.length(); at++) {
        places.add(at);
      }
    } else {
      folded = byLetter(word, places);
    }
    places.add(word.length());
    offsets = places.toArray();
  }

  /** For each offset of the word, that in the folded word, or -1. */
  public int[] places() {
    int[] places = new int[offsets[offsets.length - 1] + 1];
    Arrays.fill(places, -1);
    for (int at = 0; at < offsets.length; at++) {
      if (offsets[at] >= 0) {
        places[offsets[at]] = at;
      }
    }
    return places;
  }

  /** Lower case, ß as ss, accents composed, invisible characters dropped. */
  public static Text fold(Text text) {
    int flags = text.flags();
    if ((flags & (Unicode.FOLDS | UNUSUAL)) == 0) {
      return text;
    }
    Text visible = (flags & Unicode.INVISIBLE) == 0 ? text : text.without(one -> Unicode.is(one, Unicode.INVISIBLE));
    return Normaliser.composed(withoutDots(Unicode.CASEFOLD.apply(visible)));
  }

  /** Whether folding changes the first letter and not the second. */
  public static boolean isCapitalised(Text word) {
    return word.length() > 1 && changes(word.at(0)) && !changes(word.at(1));
  }

  private static boolean changes(int letter) {
    Text folded = Unicode.is(letter, Unicode.FOLDS | UNUSUAL) ? fold(Text.of(letter)) : Text.EMPTY;
    return folded.length() == 1 && folded.at(0) != letter;
  }

  private static Text byLetter(Text word, Ints places) {
    Ints letters = new Ints(word.length() + 1);
    for (int start = 0, end = 1; start < word.length(); start = end++) {
      while (end < word.length() && Unicode.is(word.at(end), Unicode.ATTACHES)) {
        end++;
      }
      Text letter = fold(word.slice(start, end));
      letters.add(letter);
      for (int k = 0; k < letter.length(); k++) {
        places.add(k == 0 ? start : -1);
      }
    }
    return letters.toText();
  }

  /** Case folding spells İ as i and a combining dot, which no lexicon holds. */
  private static Text withoutDots(Text text) {
    if (!text.has(DOT_ABOVE)) {
      return text;
    }
    Ints kept = new Ints(text.length());
    for (int at = 0; at < text.length(); at++) {
      if (text.at(at) != DOT_ABOVE || at == 0 || text.at(at - 1) != 'i') {
        kept.add(text.at(at));
      }
    }
    return kept.toText();
  }
}
