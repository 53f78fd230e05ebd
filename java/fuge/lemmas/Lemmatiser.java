package fuge.lemmas;

import static fuge.lemmas.Layout.CAPITAL;
import static fuge.lemmas.Layout.FLAGS;
import static fuge.lemmas.Layout.HEAD;
import static fuge.lemmas.Layout.LEMMA_COUNT;
import static fuge.lemmas.Layout.SHARP_S;
import static fuge.words.Analysis.MAX_WORD;
import static fuge.words.Classes.ANY_CLASS;
import static fuge.words.Classes.FUNCTION;
import static fuge.words.Classes.NOUN;
import static fuge.words.Classes.UNKNOWN;
import static fuge.words.Folding.HYPHENS;
import static fuge.words.Folding.fold;

import fuge.language.Affixes;
import fuge.words.Text;
import fuge.words.Unicode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** From the parts of a word to their lemmas, as in lemmas/lemmatiser.py. A segment is a part with its linker. */
public final class Lemmatiser {
  private static final Text PUNCTUATION = HYPHENS.plus(Text.of(" .,;:!?\"'()[]{}„“”‚‘’«»‹›…–—"));
  private static final Text BEFORE_ENDING = HYPHENS.plus(Text.of(":'’"));
  private static final int MAX_SPELLINGS = 16;
  private static final int LISTED = 24;
  private static final int GUESSED = -8;
  private static final int ENDS_WELL = 40;

  private final Dictionary dictionary;
  private final Guesser guesser;
  private final boolean capitalNouns;
  private final Set<Text> inflections;
  private final Map<Text, Text> typed = new HashMap<>();
  // A sieve by the low bytes of two letters, which spares most words the search for their spellings.
  private final boolean[] mayBeTyped = new boolean[1 << 16];

  public Lemmatiser(Dictionary dictionary) {
    this.dictionary = dictionary;
    guesser = new Guesser(dictionary);
    capitalNouns = dictionary.facts.get("capital_nouns").isTrue();
    inflections = Affixes.set(dictionary.facts.get("inflections"));
    dictionary.facts.get("typed_spellings").items().forEach(row -> typed.put(Text.of(row.get(1)), Text.of(row.get(0))));
    for (Text pair : typed.keySet()) {
      for (Text cased : List.of(pair, pair.upperFirst(), pair.upTo(1).plus(pair.from(1).upper()), pair.upper())) {
        mayBeTyped[lowBytes(cased, 0)] = true;
      }
    }
  }

  /** The lemma of the segment at `at`, by the spelling of it that is best known. */
  public Text lemma(List<Text> segments, int at) {
    Text text = bare(segments.get(at));
    Found best = part(text, segments, at);
    for (Text spelling : hasPair(text) ? spellings(text) : List.<Text>of()) {
      Found other = part(spelling, segments, at);
      best = other.known > best.known ? other : best;
    }
    return best.lemma;
  }

  private boolean hasPair(Text text) {
    for (int at = 0; at + 1 < text.length(); at++) {
      if (mayBeTyped[lowBytes(text, at)]) {
        return true;
      }
    }
    return false;
  }

  private static int lowBytes(Text text, int at) {
    return (text.at(at) & 255) << 8 | text.at(at + 1) & 255;
  }

  /** What else `text` may stand for. */
  private List<Text> spellings(Text text) {
    List<Text> spellings = new ArrayList<>(List.of(text));
    for (int at = Math.min(text.length(), MAX_WORD) - 2; at >= 0 && spellings.size() < MAX_SPELLINGS; at--) {
      Text pair = text.slice(at, at + 2);
      Text letter = typed.get(pair.lower());
      for (Text other : letter == null ? List.<Text>of() : List.copyOf(spellings)) {
        if (other.hasAt(pair, at)) {
          spellings.add(other.withPairAs(at, Unicode.is(text.at(at), Unicode.UPPER) ? letter.upper() : letter));
        }
      }
    }
    return spellings.subList(1, spellings.size());
  }

  private Found part(Text text, List<Text> segments, int at) {
    if (at < segments.size() - 1) {
      return modifier(text, segments.get(at + 1));
    }
    return at == 0 ? word(text) : head(Text.join(segments.subList(0, at)).stripStart(PUNCTUATION::has), text);
  }

  private Found word(Text text) {
    Text form = fold(text);
    int spelling = spelling(text, text);
    int entry = entry(form, (spelling & CAPITAL) != 0 ? Layout.CAPITALISED : Layout.SMALL, spelling);
    return entry != 0 ? listed(entry, form) : unlisted(text, spelling, false);
  }

  private Found head(Text front, Text text) {
    Text form = fold(text);
    Text start = capitalNouns && front.isAlpha() ? front : text;
    int spelling = spelling(text, !capitalNouns && front.isUpper() && text.isUpper() ? Text.EMPTY : start);
    int entry = entry(form, HEAD, spelling);
    Text before = fold(front);
    int first = dictionary.findJoined(before, before.length(), form, 0);
    int wholeSpelling = spelling(front.plus(text), capitalNouns ? start : Text.EMPTY);
    int whole = dictionary.choose(first, HEAD, wholeSpelling, ANY_CLASS);
    if (whole != 0 && !(entry != 0 && dictionary.wordClass(whole) == UNKNOWN)) {
      Text compound = fold(dictionary.lemma(whole, before.plus(form)));
      Text lemma = compound.from(before.length());
      if (lemma.length() > 1
          && compound.startsWith(before)
          && (entry == 0 || !fold(dictionary.lemma(entry, form)).equals(lemma))) {
        return headOfListed(whole, lemma, text);
      }
    }
    if (entry != 0) {
      return listed(entry, form);
    }
    return unlisted((spelling & CAPITAL) != 0 && text.isLower() ? text.capitalize() : text, spelling, true);
  }

  /** A listed compound knows best which lemma its head has. */
  private Found headOfListed(int whole, Text lemma, Text text) {
    int flags = dictionary.field(whole, FLAGS) & (capitalNouns ? CAPITAL | SHARP_S : SHARP_S);
    int own = entry(lemma, HEAD, flags);
    if (dictionary.isCitation(own)) {
      return listed(own, lemma);
    }
    Text small = respelt(text, lemma).lower();
    int known = dictionary.field(whole, LEMMA_COUNT) + LISTED;
    return new Found((flags & CAPITAL) != 0 ? small.capitalize() : small, known);
  }

  private Found modifier(Text text, Text following) {
    Text form = fold(text);
    int spelling = spelling(text, Text.EMPTY);
    Dictionary.Choice choice = dictionary.modifierBefore(form, fold(following.upTo(1)), spelling);
    if (choice.entry != 0) {
      Found found = listed(choice.entry, choice.form);
      boolean isItself = choice.form.equals(form) && dictionary.isCitation(choice.entry);
      return choice.score >= Layout.AS_IT_IS || isItself ? found : new Found(text, found.known);
    }
    if (!text.isAlpha() || text.length() > MAX_WORD) {
      return new Found(text, 0);
    }
    for (int at = Layout.MIN_STEM; at <= form.length() - Guesser.MIN_TAIL; at++) {
      Text front = form.upTo(at);
      if (guesser.isFront(front)) {
        Dictionary.Choice tail = dictionary.modifier(form.from(at), spelling);
        int kind = dictionary.wordClass(tail.entry, tail.mask);
        if (tail.entry != 0 && (kind == NOUN || (kind != FUNCTION && guesser.prefixes.contains(front)))) {
          Text lemma = respelt(text, front.plus(dictionary.lemma(tail.entry, tail.form).lower()));
          return new Found(cased(lemma, tail.entry), Math.max(level(form), ENDS_WELL));
        }
      }
    }
    Text lemma = dictionary.unlistedModifier(form);
    return new Found(respelt(text, lemma), level(lemma));
  }

  private Found unlisted(Text text, int spelling, boolean isHead) {
    if (text.length() > MAX_WORD) {
      return new Found(text, 0);
    }
    Text form = fold(text);
    if (!form.isAlpha()) {
      for (int at = text.length() - 2; at > 0; at--) {
        if (BEFORE_ENDING.has(text.at(at)) && inflections.contains(text.from(at + 1))) {
          return text.upTo(at).isAlpha() ? word(text.upTo(at)) : new Found(text.upTo(at), 0);
        }
      }
      return new Found(text, 0);
    }
    Guesser.Guess guess = guesser.guess(form, spelling, isHead);
    if (guess.entry != 0) {
      int known = Math.max(level(form), dictionary.field(guess.entry, LEMMA_COUNT) + GUESSED);
      return new Found(dictionary.lemma(guess.entry, guess.lemma), known);
    }
    int known = Math.max(level(form), level(fold(guess.lemma)) + GUESSED);
    Text lemma = respelt(text, guess.lemma);
    return guess.tail == 0 ? new Found(lemma, known) : new Found(cased(lemma, guess.tail), Math.max(known, ENDS_WELL));
  }

  private int entry(Text form, int role, int spelling) {
    return dictionary.choose(dictionary.find(form), role, spelling, ANY_CLASS);
  }

  private Found listed(int entry, Text form) {
    return new Found(dictionary.lemma(entry, form), dictionary.field(entry, LEMMA_COUNT) + LISTED);
  }

  private int level(Text form) {
    return dictionary.field(dictionary.find(form), Layout.FORM_COUNT);
  }

  private Text cased(Text lemma, int tail) {
    if (!capitalNouns) {
      return lemma;
    }
    return dictionary.has(tail, CAPITAL) ? lemma.capitalize() : lemma.lower();
  }

  private static Text bare(Text segment) {
    Text bare = segment.isAlpha() ? segment : segment.strip(PUNCTUATION::has);
    return bare.isEmpty() ? segment : bare;
  }

  /** The flags of `text`, which counts as having a capital if `start` has one. */
  private static int spelling(Text text, Text start) {
    return (!start.isEmpty() && Unicode.is(start.at(0), Unicode.UPPER) ? CAPITAL : 0) | (text.has('ß') ? SHARP_S : 0);
  }

  /** A folded lemma of `text`, in which the letters that stay keep their spelling. */
  private static Text respelt(Text text, Text lemma) {
    int kept = 0;
    int size = 0;
    for (; kept < text.length(); kept++) {
      Text letter = fold(Text.of(text.at(kept)));
      if (!lemma.hasAt(letter, size)) {
        break;
      }
      size += letter.length();
    }
    return text.upTo(kept).plus(kept > 1 && text.isUpper() ? lemma.from(size).upper() : lemma.from(size));
  }

  /** A lemma, and how well the spelling that led to it is known. */
  private static final class Found {
    final Text lemma;
    final int known;

    Found(Text lemma, int known) {
      this.lemma = lemma;
      this.known = known;
    }
  }
}
