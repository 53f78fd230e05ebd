package fuge.text.terms;

import fuge.Options;
import fuge.language.Affixes;
import fuge.lemmas.Dictionary;
import fuge.lemmas.Lemmatiser;
import fuge.words.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * The terms and the query of a text, which text/terms/__init__.py defines. It is safe to share between threads.
 *
 * <p>The methods for a token give their terms as {@link Packed} describes. A token may hold any number of words.
 */
public final class Texts {
  private static final int LEVELS = 3;
  private static final char[] NO_TOKEN = {};

  private final Scanner scanner;
  private final Words words;
  private final Hanging hanging;
  private final Remembered remembered = new Remembered();

  public Texts(
      Affixes affixes,
      Options options,
      Dictionary dictionary,
      Lemmatiser lemmatiser,
      Function<Text, List<Text>> split) {
    Lookups lookups = new Lookups(dictionary, lemmatiser, affixes.capitalNouns);
    int levels = options.isTop() || options.forceSplit ? 1 : LEVELS;
    scanner = new Scanner(affixes, lookups);
    words = new Words(scanner, new Pieces(affixes, lookups, split, levels), lookups);
    hanging = new Hanging(affixes, words, lookups);
  }

  public List<Term> terms(String text) {
    List<Term> terms = new ArrayList<>();
    char[] packed = held(text.toCharArray(), text.length());
    for (int term = Packed.first(packed), position = -1; term < packed.length; term = Packed.next(packed, term)) {
      position += Packed.takesPosition(packed, term) ? 1 : 0;
      String key = new String(packed, Packed.text(term), Packed.length(packed, term));
      terms.add(new Term(key, Packed.start(packed, term), Packed.end(packed, term), position));
    }
    return terms;
  }

  public List<String> query(String text) {
    Set<String> keys = new LinkedHashSet<>();
    Scanned scanned = scan(text.toCharArray(), text.length());
    for (int position = 0; position < scanned.words(); position++) {
      words.asked(scanned.word(position)).forEach(key -> keys.add(key.toString()));
    }
    return List.copyOf(keys);
  }

  /** The letters as a term would spell them, for comparing the start of a word with terms. */
  public String spelling(String text) {
    return words.spelling(Text.of(text)).toString();
  }

  public Scanned scan(char[] text, int length) {
    return new Scanned(text, length, scanner);
  }

  /** What a token holds. */
  public char[] held(char[] token, int length) {
    boolean isShort = length <= Packed.LONGEST;
    char[] packed = isShort ? remembered.get(token, length) : null;
    if (packed == null) {
      packed = workOut(token, length);
      if (isShort) {
        remembered.keep(token, length, packed);
      }
    }
    return packed;
  }

  /** What a word of a text holds with what its hanging hyphen borrows, or null if it borrows nothing. */
  public char[] withBorrowed(Scanned text, int position) {
    List<Held> held = hanging.held(text.text, text.spans, position);
    if (held == null) {
      return null;
    }
    Packed packed = new Packed(NO_TOKEN, 0);
    add(packed, held, text, position, text.start(position));
    return packed.finish();
  }

  /** What a token asks for. Each key takes a position, and has the offsets of its word. */
  public char[] asked(char[] token, int length) {
    return inRow(token, length, words::asked);
  }

  /** One key for each word of a token, which stands for it in a phrase. */
  public char[] wholes(char[] token, int length) {
    return inRow(token, length, word -> List.of(words.whole(word)));
  }

  private char[] workOut(char[] token, int length) {
    Scanned text = scan(token, length);
    Packed packed = new Packed(token, length);
    for (int position = 0; position < text.words(); position++) {
      Text word = text.word(position);
      List<Held> held = hanging.held(text.text, text.spans, position);
      Text only = held == null ? words.onlyKey(word) : null;
      if (only != null) {
        packed.add(only, text.start(position), text.end(position), true);
      } else {
        add(packed, held == null ? words.held(word) : held, text, position, 0);
      }
    }
    return packed.finish();
  }

  private static void add(Packed packed, List<Held> all, Scanned text, int position, int origin) {
    for (Held held : all) {
      int start = text.chars(position, held.start) - origin;
      packed.add(held.key, start, text.chars(position, held.end) - origin, held == all.get(0));
    }
  }

  private char[] inRow(char[] token, int length, Function<Text, List<Text>> keys) {
    Scanned text = scan(token, length);
    Packed packed = new Packed(NO_TOKEN, 0);
    for (int position = 0; position < text.words(); position++) {
      for (Text key : keys.apply(text.word(position))) {
        packed.add(key, text.start(position), text.end(position), true);
      }
    }
    return packed.finish();
  }
}
