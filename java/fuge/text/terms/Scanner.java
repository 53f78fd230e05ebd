package fuge.text.terms;

import static fuge.words.Folding.HYPHENS;
import static fuge.words.Folding.fold;

import fuge.language.Affixes;
import fuge.words.Ints;
import fuge.words.Text;
import fuge.words.Unicode;

/** Finds the words of a text, and the pieces of a word, as in text/terms/scanner.py. */
final class Scanner {
  private static final Text GENDER_MARKS = Text.of(":*_/(·");
  private static final int MIN_STEM = 4;
  private static final int MAX_STEM = 20;

  final Text marks;
  private final Affixes affixes;
  private final Lookups lookups;

  Scanner(Affixes affixes, Lookups lookups) {
    this.affixes = affixes;
    this.lookups = lookups;
    marks = HYPHENS.plus(affixes.endingMarks).plus(affixes.genderEndings.isEmpty() ? Text.EMPTY : GENDER_MARKS);
  }

  /** The start and the end of each word, in one list. */
  int[] spans(Text text) {
    Ints spans = new Ints(text.length() / 3 + 2);
    for (int at = 0; at < text.length(); ) {
      int start = at;
      at = startsRun(text.at(at)) ? wordEnd(text, at) : at + 1;
      if (Unicode.is(text.at(start), Unicode.ALNUM)) {
        spans.add(start);
        spans.add(at);
      }
    }
    return spans.toArray();
  }

  /** The start and the end of each piece of a folded word, in one list. */
  int[] pieces(Text word) {
    Ints pieces = new Ints(2);
    for (int at = 0, before = 0, start = 0; at <= word.length(); at++) {
      if (at == word.length() || (!Unicode.is(word.at(at), Unicode.ALNUM) && marks.has(word.at(at)))) {
        int ending = start == 0 ? 0 : ending(word.slice(before, start - 1), word.at(start - 1), word.slice(start, at));
        if (start + ending < at) {
          pieces.add(start + ending);
          pieces.add(at);
        }
        before = start;
        start = at + 1;
      }
    }
    return pieces.toArray();
  }

  /** Whether it is a letter or a digit. A sign such as ² is a word of its own. */
  private static boolean startsRun(int character) {
    return (Unicode.flags(character) & (Unicode.ALNUM | Unicode.SIGN)) == Unicode.ALNUM;
  }

  private static boolean isDigit(int character) {
    return startsRun(character) && !Unicode.is(character, Unicode.ALPHA);
  }

  private static int runEnd(Text text, int start) {
    int at = start;
    while (at < text.length() && (startsRun(text.at(at)) || Unicode.is(text.at(at), Unicode.ATTACHES))) {
      at++;
    }
    return at;
  }

  private int wordEnd(Text text, int first) {
    int start = first;
    int end = runEnd(text, start);
    while (end + 1 < text.length() && text.at(end) != ' ' && marks.has(text.at(end)) && startsRun(text.at(end + 1))) {
      int further = runEnd(text, end + 1);
      boolean joins =
          HYPHENS.has(text.at(end))
              ? !(isDigit(text.at(end + 1)) && isDigit(text.at(end - 1)))
              : ending(fold(text.slice(start, end)), text.at(end), fold(text.slice(end + 1, further))) > 0;
      if (!joins) {
        break;
      }
      start = end + 1;
      end = further;
    }
    return end;
  }

  /** How many letters of `run`, which follows `before` and `mark`, are an ending. */
  private int ending(Text before, int mark, Text run) {
    if (affixes.endingMarks.has(mark) && affixes.inflections.contains(run)) {
      return run.length();
    }
    for (Text listed : affixes.genderEndings) {
      boolean mayGoOn = listed.last() == '-';
      Text ending = mayGoOn ? listed.less(1) : listed;
      if (GENDER_MARKS.has(mark) && (mayGoOn ? run.startsWith(ending) : run.equals(ending)) && takes(before, ending)) {
        return ending.length();
      }
    }
    return 0;
  }

  private boolean takes(Text before, Text ending) {
    for (int size = Math.min(MIN_STEM, before.length()); size <= Math.min(MAX_STEM, before.length()); size++) {
      if (lookups.commonness(before.from(before.length() - size).plus(ending)) > 0) {
        return true;
      }
    }
    return false;
  }
}
