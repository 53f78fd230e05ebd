package fuge.lemmas;

import static fuge.lemmas.Layout.CAPITAL;
import static fuge.lemmas.Layout.FORM_COUNT;
import static fuge.lemmas.Layout.LEMMA_COUNT;
import static fuge.lemmas.Layout.MIN_STEM;
import static fuge.words.Classes.ADJECTIVE;
import static fuge.words.Classes.ANY_CLASS;
import static fuge.words.Classes.FUNCTION;
import static fuge.words.Classes.VERB;

import fuge.language.Affixes;
import fuge.words.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Guesses the lemma of a form that has no entry, as in lemmas/guesser.py, which explains each level. */
final class Guesser {
  static final int MIN_TAIL = 4;
  private static final Text ENDING_MARK = Text.of("-");
  private static final int MIN_LEMMA = 3;
  private static final int MIN_FRONT = 3;
  private static final int SHORT_LEMMA = 5;
  private static final int NEVER = -1000;

  final Set<Text> prefixes;
  private final Dictionary dictionary;
  private final boolean stacked;
  private final boolean capitalNouns;
  private final Map<String, Integer> levels = new HashMap<>();

  Guesser(Dictionary dictionary) {
    this.dictionary = dictionary;
    prefixes = Affixes.set(dictionary.facts.get("prefixes"));
    stacked = dictionary.facts.get("stacked_endings").isTrue();
    capitalNouns = dictionary.facts.get("capital_nouns").isTrue();
    dictionary.facts.get("guessing").members().forEach((name, level) -> levels.put(name, level.integer()));
  }

  Guess guess(Text form, int spelling, boolean isHead) {
    int own = dictionary.find(form);
    int asItIs = levels.get("own") + byCount("own slope", dictionary.field(own, FORM_COUNT));
    if ((spelling & CAPITAL) != 0 && !capitalNouns) {
      asItIs += levels.get("capital") + (dictionary.has(own, CAPITAL) ? levels.get("name") : 0);
    }
    int best = 0;
    int cost = 0;
    int most = asItIs + levels.get("no rule");
    for (int size = Math.min(Layout.MAX_ENDING, form.length() - MIN_STEM); size >= 0; size--) {
      int first = dictionary.findJoined(ENDING_MARK, 1, form, form.length() - size);
      for (int rule = first; rule != 0; rule = dictionary.following(rule)) {
        int score = score(form, rule, spelling, asItIs) - cost - dictionary.field(rule, Layout.SHARE);
        score += isHead && dictionary.wordClass(rule) == VERB ? levels.get("verb head") : 0;
        if (score > most) {
          best = rule;
          most = score;
        }
      }
      cost += dictionary.field(first, Layout.BACKOFF);
    }
    int tail = tail(form, capitalNouns ? spelling : spelling & ~CAPITAL);
    if (tail != 0 && score(form, tail, spelling, asItIs) + levels.get("tail") > most) {
      best = tail;
    } else {
      tail = 0;
    }
    Text lemma = dictionary.foldedLemma(best, form);
    return new Guess(lemma, entry(dictionary.find(lemma), best, spelling), tail);
  }

  /** Whether this can stand before a listed form. */
  boolean isFront(Text front) {
    return prefixes.contains(front)
        || (front.length() >= MIN_FRONT && dictionary.modifier(front, 0).score >= levels.get("front"));
  }

  private int tail(Text form, int spelling) {
    for (int at = MIN_STEM; at <= form.length() - MIN_TAIL; at++) {
      int entry = dictionary.choose(dictionary.findJoined(Text.EMPTY, 0, form, at), Layout.HEAD, spelling, ANY_CLASS);
      if (entry != 0 && dictionary.wordClass(entry) != FUNCTION && isFront(form.upTo(at))) {
        return entry;
      }
    }
    return 0;
  }

  private int score(Text form, int rule, int spelling, int asItIs) {
    int stem = form.length() - dictionary.field(rule, Layout.STRIP);
    Text addition = dictionary.addition(rule);
    if (stem == form.length() && addition.isEmpty()) {
      return asItIs;
    }
    if (stem + addition.length() < MIN_LEMMA) {
      return NEVER;
    }
    int score = levels.get("short lemma") * Math.max(SHORT_LEMMA - stem - addition.length(), 0);
    int first = dictionary.findJoined(form, stem, addition, 0);
    int entry = entry(first, rule, spelling);
    if (entry != 0) {
      score += levels.get(dictionary.isCitation(entry) ? "listed" : "followed");
      return score + byCount("listed slope", dictionary.field(entry, LEMMA_COUNT));
    }
    if (dictionary.field(first, FORM_COUNT) == 0) {
      return score + levels.get("unknown");
    }
    score += dictionary.field(first, LEMMA_COUNT) != 0 ? levels.get("inflected") : 0;
    return score + levels.get("seen") + byCount("seen slope", dictionary.field(first, FORM_COUNT));
  }

  private int entry(int first, int rule, int spelling) {
    int kind = dictionary.wordClass(rule);
    int mask = kind == VERB || kind == ADJECTIVE ? 1 << kind : ~(1 << VERB);
    int role = (spelling & CAPITAL) != 0 ? Layout.CAPITALISED : Layout.SMALL;
    if (stacked) {
      return dictionary.choose(first, role, spelling, mask);
    }
    int best = 0;
    for (int entry = first; entry != 0; entry = dictionary.following(entry)) {
      boolean isFit = dictionary.isCitation(entry) && (dictionary.mask(entry) & mask) != 0;
      if (isFit && (best == 0 || dictionary.field(entry, role) > dictionary.field(best, role))) {
        best = entry;
      }
    }
    return best;
  }

  private int byCount(String slope, int level) {
    return levels.get(slope) * Math.max(level - Layout.ONE, 0) >> 4;
  }

  /** What the best rule makes of a form, the entry of that or 0, and the rule if it is a listed form's or 0. */
  static final class Guess {
    final Text lemma;
    final int entry;
    final int tail;

    private Guess(Text lemma, int entry, int tail) {
      this.lemma = lemma;
      this.entry = entry;
      this.tail = tail;
    }
  }
}
