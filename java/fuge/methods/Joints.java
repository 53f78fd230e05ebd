package fuge.methods;

import fuge.language.Affixes;
import fuge.words.Cut;
import fuge.words.Folding;
import fuge.words.Text;
import fuge.words.Unicode;
import java.util.ArrayList;
import java.util.List;

/** Runs of letters in a word, and the cuts that its hyphens and digits make between them, as in methods/joints.py. */
final class Joints {
  private static final int MIN_AFTER_DIGITS = 4;
  private static final Text CLOSING = Text.of("+#.)");

  private Joints() {}

  /** The start and the end of each. */
  static List<int[]> letterRuns(Text folded) {
    List<int[]> runs = new ArrayList<>();
    for (int start = 0; start < folded.length(); start++) {
      int end = runEnd(folded, start);
      if (end > start) {
        runs.add(new int[] {start, end});
        start = end;
      }
    }
    return runs;
  }

  /** Where a part starts after a hyphen or a number. The word's last letter ends at `last`. */
  static List<Cut> joints(Text folded, int last, Affixes affixes) {
    List<Cut> joints = new ArrayList<>();
    for (int at = 1; at < folded.length(); at++) {
      int before = folded.at(at - 1);
      if (Unicode.is(before, Unicode.ALPHA)) {
        continue;
      }
      Text word = folded.slice(at, runEnd(folded, at));
      boolean isPart = word.length() >= MIN_AFTER_DIGITS && !affixes.suffixes.contains(word);
      boolean isJoint =
          Folding.HYPHENS.has(before) && at > 1
              ? hyphenJoins(folded.at(at - 2), folded.at(at))
              : Unicode.is(before, Unicode.DIGIT) && isPart;
      if (isJoint && !(at + word.length() == last && affixes.inflections.contains(word))) {
        joints.add(new Cut(at, at));
      }
    }
    return joints;
  }

  private static boolean hyphenJoins(int left, int right) {
    return (Unicode.is(left, Unicode.ALNUM) || CLOSING.has(left))
        && Unicode.is(right, Unicode.ALNUM)
        && !(Unicode.is(left, Unicode.DIGIT) && Unicode.is(right, Unicode.DIGIT));
  }

  private static int runEnd(Text folded, int start) {
    int end = start;
    while (end < folded.length() && Unicode.is(folded.at(end), Unicode.ALPHA)) {
      end++;
    }
    return end;
  }
}
