package fuge.lemmas;

import static fuge.lemmas.Layout.CAPITAL;
import static fuge.lemmas.Layout.FLAGS;
import static fuge.lemmas.Layout.FORM_COUNT;
import static fuge.lemmas.Layout.HEAD;
import static fuge.lemmas.Layout.LEMMA_COUNT;
import static fuge.lemmas.Layout.MODIFIER;
import static fuge.lemmas.Layout.SHARP_S;
import static fuge.lemmas.Layout.SIZE;
import static fuge.lemmas.Layout.STRIP;

import fuge.index.Index;
import fuge.index.Json;
import fuge.index.Table;
import fuge.words.Folding;
import fuge.words.Text;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds a folded form, and chooses among its entries, as in lemmas/dictionary.py. Entry 0 is none.
 *
 * <p>`spelling` holds the flags CAPITAL and SHARP_S of the form as it was written.
 */
public final class Dictionary {
  private static final int WORST = -10_000;
  private static final int MIN_UNLISTED_STEM = 3;
  private static final int OTHER_S = -80;
  private static final int SPELT_OUT = -8;
  private static final int SHARED = -8;
  private static final int UNLISTED_CHANGED = -28;
  private static final Choice NONE = new Choice(0, WORST, Text.EMPTY, 0);

  final Json facts;
  private final Table table;
  private final ByteBuffer entries;
  private final Text additions;
  private final int[] starts;
  private final Operation[] operations;
  private final Map<Text, List<Text>> forbidden = new HashMap<>();
  private final boolean sharedLetters;
  private final int otherCase;

  public Dictionary(Index index) {
    facts = index.facts;
    table = new Table(index, "");
    entries = index.array("entries");
    additions = Text.of(StandardCharsets.UTF_8.decode(index.array("text")).toString());
    starts = index.ints("starts");
    operations = facts.get("operations").items().stream().map(Operation::new).toArray(Operation[]::new);
    facts.get("forbidden").members().forEach((modifier, lemmas) -> forbidden.put(Text.of(modifier), Text.list(lemmas)));
    sharedLetters = facts.get("shared_letters").isTrue();
    otherCase = facts.get("other_case").integer();
  }

  /** The first entry of a form. */
  public int find(Text form) {
    return (int) table.number(form.key());
  }

  /** The first entry of the first `size` letters of `front` and those of `back` from `start`. */
  int findJoined(Text front, int size, Text back, int start) {
    return sifted(front.key(0, size, back.key(start, back.length(), 0)));
  }

  int following(int entry) {
    return has(entry, Layout.LAST) ? 0 : entry + 1;
  }

  public int field(int entry, int place) {
    return entries.get(entry * SIZE + place) & 255;
  }

  boolean has(int entry, int flag) {
    return (field(entry, FLAGS) & flag) != 0;
  }

  Text addition(int entry) {
    int number = entries.getInt(entry * SIZE) >>> 8;
    return additions.slice(starts[number], starts[number + 1]);
  }

  public Text lemma(int entry, Text form) {
    Text lemma = foldedLemma(entry, form);
    return has(entry, CAPITAL) ? lemma.upperFirst() : lemma;
  }

  Text foldedLemma(int entry, Text form) {
    return form.less(field(entry, STRIP)).plus(addition(entry));
  }

  int mask(int entry) {
    return 1 << wordClass(entry) | field(entry, Layout.CLASSES) << 1;
  }

  /** The lemma's likeliest class. */
  public int wordClass(int entry) {
    return field(entry, FLAGS) >> 4;
  }

  /** That class if it is in `mask`, or else the lemma's first that is. */
  int wordClass(int entry, int mask) {
    int both = mask & mask(entry);
    return both == 0 || (both >> wordClass(entry) & 1) != 0 ? wordClass(entry) : Integer.numberOfTrailingZeros(both);
  }

  public boolean isCitation(int entry) {
    return has(entry, Layout.CITATION);
  }

  /** Of a form's entries from its first, the best in `role` that has a class in `mask`. */
  public int choose(int first, int role, int spelling, int mask) {
    int best = 0;
    int most = WORST;
    for (int entry = first; entry != 0 && field(entry, LEMMA_COUNT) != 0; entry = following(entry)) {
      int score = field(entry, role) + forSharpS(entry, spelling);
      if (role == HEAD && (spelling & CAPITAL) != 0 && !has(entry, CAPITAL)) {
        score += otherCase;
      }
      if (score > most && (mask(entry) & mask) != 0) {
        best = entry;
        most = score;
      }
    }
    return best;
  }

  /** The best entry for a modifier with its linker. */
  public Choice modifier(Text text, int spelling) {
    Choice best = NONE;
    List<Text> never = forbidden.get(text);
    for (Operation operation : operations) {
      int stem = text.length() - operation.ending.length();
      if (!text.endsWith(operation.ending) || (stem < Layout.MIN_STEM && operation != operations[0])) {
        continue;
      }
      for (int entry = findJoined(text, stem, operation.replacement, 0); entry != 0; entry = following(entry)) {
        int score = field(entry, MODIFIER) + forSharpS(entry, spelling) + operation.bonus;
        if (field(entry, MODIFIER) != 0 && (mask(entry) & operation.mask) != 0 && score > best.score) {
          Text changed = text.upTo(stem).plus(operation.replacement);
          if (never == null || !never.contains(Folding.fold(lemma(entry, changed)))) {
            best = new Choice(entry, score, changed, operation.mask);
          }
        }
      }
    }
    return best;
  }

  /** The same where the next part starts with `letter`, which the two may share. */
  Choice modifierBefore(Text text, Text letter, int spelling) {
    Choice choice = modifier(text, spelling);
    boolean mayShare = sharedLetters && !letter.isEmpty() && text.endsWith(letter);
    Choice doubled = mayShare ? modifier(text.plus(letter), spelling) : NONE;
    return doubled.score + SHARED > choice.score ? doubled : choice;
  }

  /** With no entry to go by: the commonest word of the lexicon that an operation leads to, or else `text`. */
  Text unlistedModifier(Text text) {
    Text best = text;
    int most = WORST;
    for (Operation operation : operations) {
      int stem = text.length() - operation.ending.length();
      if ((stem >= MIN_UNLISTED_STEM || operation.ending.isEmpty()) && text.endsWith(operation.ending)) {
        int level = field(findJoined(text, stem, operation.replacement, 0), FORM_COUNT);
        int score = level + (operation.replacement.isEmpty() ? 0 : UNLISTED_CHANGED);
        if (level != 0 && score > most) {
          best = text.upTo(stem).plus(operation.replacement);
          most = score;
        }
      }
    }
    return best;
  }

  /** The count whose level is in the field FORM_COUNT or LEMMA_COUNT. */
  public double count(int entry, int place) {
    int level = field(entry, place);
    return level == 0 ? 0 : Math.exp((level - Layout.ONE) / (double) Layout.UNIT);
  }

  private int sifted(long key) {
    return table.mayHold(key) ? (int) table.number(key) : 0;
  }

  private int forSharpS(int entry, int spelling) {
    if (((field(entry, FLAGS) ^ spelling) & SHARP_S) == 0) {
      return 0;
    }
    return (spelling & SHARP_S) != 0 ? OTHER_S : SPELT_OUT;
  }

  /** A modifier's entry, with the form that has it and the classes of the operation that led there. */
  public static final class Choice {
    public final int entry;
    public final Text form;
    final int score;
    final int mask;

    private Choice(int entry, int score, Text form, int mask) {
      this.entry = entry;
      this.score = score;
      this.form = form;
      this.mask = mask;
    }
  }

  private static final class Operation {
    final Text ending;
    final Text replacement;
    final int mask;
    final int bonus;

    Operation(Json row) {
      ending = Text.of(row.get(0));
      replacement = Text.of(row.get(1));
      mask = row.get(2).integer();
      bonus = row.get(3).integer();
    }
  }
}
