package fuge.text.terms;

import static fuge.words.Folding.HYPHENS;

import fuge.language.Affixes;
import fuge.words.Analysis;
import fuge.words.Folding;
import fuge.words.Memo;
import fuge.words.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a hanging hyphen borrows, such as öl in "Oliven- und Mandelöl", as in text/terms/hanging.py. */
final class Hanging {
  private static final Text JOINING = Text.of(",/&+");
  private static final Text BETWEEN = JOINING.plus(HYPHENS).plus(Text.of(". \t\r\n\u00a0"));
  private static final int MAX_DISTANCE = 12;
  private static final int MAX_LEAVES = 3;
  private static final int MIN_BORROWED = 3;
  private static final int FORWARD = 1;
  private static final int BACKWARD = -1;
  private static final int MEMO_BITS = 10;
  private static final Text SPACE = Text.of(" ");

  private final Affixes affixes;
  private final Words words;
  private final Lookups lookups;
  // By the lender before, the word and the lender after, with spaces between. A catalogue repeats them often.
  private final Memo<List<Held>> memo = new Memo<>(MEMO_BITS, this::withBorrowed);

  Hanging(Affixes affixes, Words words, Lookups lookups) {
    this.affixes = affixes;
    this.words = words;
    this.lookups = lookups;
  }

  /** What the word holds with what it borrows, or null if it has no lender. */
  List<Held> held(Text text, int[] spans, int position) {
    Text before = lender(text, spans, position, BACKWARD);
    Text after = lender(text, spans, position, FORWARD);
    if (before.isEmpty() && after.isEmpty()) {
      return null;
    }
    Text word = word(text, spans, position);
    boolean isTooLong = before.length() + word.length() + after.length() > Analysis.MAX_WORD;
    return isTooLong ? null : memo.get(Text.join(List.of(before, SPACE, word, SPACE, after)));
  }

  private List<Held> withBorrowed(Text three) {
    String[] each = three.toString().split(" ", -1);
    return withBorrowed(Text.of(each[0]), Text.of(each[1]), Text.of(each[2]));
  }

  private List<Held> withBorrowed(Text before, Text word, Text after) {
    List<Held> found = words.held(word);
    Set<Text> taken = new HashSet<>();
    found.forEach(held -> taken.add(held.key));
    for (Text holder : List.of(before, after)) {
      if (!holder.isEmpty()) {
        words.held(holder).forEach(held -> taken.add(held.key));
      }
    }
    Text letters = Text.join(words.leaves(word));
    List<Text> fronts = before.isEmpty() ? List.of() : fronts(words.leaves(before), letters);
    List<Text> backs = after.isEmpty() ? List.of() : backs(words.leaves(after), letters);
    for (Text front : fronts.isEmpty() ? List.of(Text.EMPTY) : fronts) {
      for (Text back : backs.isEmpty() ? List.of(Text.EMPTY) : backs) {
        for (Held held : words.held(lookups.asNoun(front.plus(letters).plus(back)))) {
          if (taken.add(held.key)) {
            found.add(new Held(held.key, 0, word.length()));
          }
        }
      }
    }
    return Held.inOrder(found);
  }

  /** The nearest word that way which has no such hyphen itself, if a conjunction leads to it. */
  private Text lender(Text text, int[] spans, int position, int step) {
    if (!hangs(text, spans, position, step)) {
      return Text.EMPTY;
    }
    boolean joined = false;
    for (int other = position + step; Math.abs(other - position) <= MAX_DISTANCE; other += step) {
      if (other < 0 || 2 * other >= spans.length) {
        break;
      }
      int left = Math.min(other, other - step);
      for (int at = spans[2 * left + 1]; at < spans[2 * left + 2]; at++) {
        if (!BETWEEN.has(text.at(at))) {
          return Text.EMPTY;
        }
        joined |= JOINING.has(text.at(at));
      }
      Text word = word(text, spans, other);
      if (hangs(text, spans, other, step)) {
        joined = false;
      } else if (affixes.conjunctions.contains(Folding.fold(word))) {
        joined = true;
      } else {
        return joined ? word : Text.EMPTY;
      }
    }
    return Text.EMPTY;
  }

  /** The ends of the lender: its last leaves, and the longest that makes a known word of `letters`. */
  private List<Text> backs(List<Text> leaves, Text letters) {
    Text lender = Text.join(leaves);
    int last = lender.length() - MIN_BORROWED;
    IntPredicate makesWord = cut -> isKnown(letters.plus(lender.from(cut)));
    List<Integer> cuts = first(where(1, last, makesWord), 1);
    if (cuts.isEmpty() && affixes.particles.stream().anyMatch(letters::endsWith)) {
      cuts = last(where(1, last, cut -> isPrefix(lender.upTo(cut))), 1);
    }
    if (cuts.isEmpty() && leaves.size() == 1 && last >= 0) {
      cuts = where(last + 1, last + 1, makesWord);
    }
    return merged(cuts, last(cuts(leaves), MAX_LEAVES)).stream().map(lender::from).collect(Collectors.toList());
  }

  /** The same from the other side. All of the lender may be borrowed. */
  private List<Text> fronts(List<Text> leaves, Text letters) {
    Text lender = Text.join(leaves);
    IntPredicate makesWord = cut -> isKnown(lender.upTo(cut).plus(letters));
    List<Integer> cuts = last(where(MIN_BORROWED, lender.length(), makesWord), 1);
    if (cuts.isEmpty() && affixes.particles.stream().anyMatch(letters::startsWith)) {
      cuts = first(where(MIN_BORROWED, lender.length(), cut -> affixes.particles.contains(lender.from(cut))), 1);
    }
    if (cuts.isEmpty() && leaves.size() == 1) {
      cuts = where(MIN_BORROWED - 1, MIN_BORROWED - 1, makesWord);
    }
    return merged(cuts, first(cuts(leaves), MAX_LEAVES)).stream().map(lender::upTo).collect(Collectors.toList());
  }

  private boolean isKnown(Text word) {
    return lookups.commonness(word) > 0;
  }

  private boolean isPrefix(Text letters) {
    return affixes.particles.contains(letters) || affixes.prefixes.contains(letters);
  }

  private static Text word(Text text, int[] spans, int position) {
    return text.slice(spans[2 * position], spans[2 * position + 1]);
  }

  private static boolean hangs(Text text, int[] spans, int position, int step) {
    int at = step == FORWARD ? spans[2 * position + 1] : spans[2 * position] - 1;
    return 0 <= at && at < text.length() && text.at(at) != ' ' && HYPHENS.has(text.at(at));
  }

  private static List<Integer> cuts(List<Text> leaves) {
    List<Integer> cuts = new ArrayList<>();
    int end = 0;
    for (Text leaf : leaves.subList(0, leaves.size() - 1)) {
      end += leaf.length();
      cuts.add(end);
    }
    return cuts;
  }

  private static List<Integer> where(int first, int last, IntPredicate holds) {
    return IntStream.rangeClosed(first, last).filter(holds).boxed().collect(Collectors.toList());
  }

  private static List<Integer> first(List<Integer> cuts, int count) {
    return cuts.subList(0, Math.min(count, cuts.size()));
  }

  private static List<Integer> last(List<Integer> cuts, int count) {
    return cuts.subList(Math.max(0, cuts.size() - count), cuts.size());
  }

  private static SortedSet<Integer> merged(List<Integer> some, List<Integer> others) {
    SortedSet<Integer> all = new TreeSet<>(some);
    all.addAll(others);
    return all;
  }
}
