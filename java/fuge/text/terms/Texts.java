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
 * <p>The methods for a token put a cursor before its terms. A token may hold any number of words.
 */
public final class Texts {
  private static final int LEVELS = 3;

  private final Scanner scanner;
  private final Words words;
  private final Hanging hanging;
  private volatile Remembered remembered = new Remembered();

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
    Cursor cursor = new Cursor();
    held(text.toCharArray(), text.length(), cursor);
    for (int position = -1; cursor.hasNext(); ) {
      cursor.next();
      position += cursor.takesPosition ? 1 : 0;
      terms.add(new Term(cursor.term(), cursor.start, cursor.end, position));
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
  public void held(char[] token, int length, Cursor cursor) {
    if (!remembered.find(token, length, cursor)) {
      Packed packed = workOut(scan(token, length));
      packed.finish(cursor);
      if (!remembered.keep(token, length, packed)) {
        remembered = new Remembered();
      }
    }
  }

  /** What a word of a text holds with what its hanging hyphen borrows. Returns false if it borrows nothing. */
  public boolean withBorrowed(Scanned text, int position, Cursor cursor) {
    List<Held> held = hanging.held(text.text, text.spans, position);
    if (held != null) {
      Packed packed = new Packed();
      add(packed, held, text, position, text.start(position));
      packed.finish(cursor);
    }
    return held != null;
  }

  /** What a token asks for. Each key takes a position, and has the offsets of its word. */
  public void asked(char[] token, int length, Cursor cursor) {
    inRow(scan(token, length), words::asked).finish(cursor);
  }

  /** One key for each word of a token, which stands for it in a phrase. */
  public void wholes(char[] token, int length, Cursor cursor) {
    inRow(scan(token, length), word -> List.of(words.whole(word))).finish(cursor);
  }

  private Packed workOut(Scanned text) {
    Packed packed = new Packed();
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
    return packed;
  }

  private static void add(Packed packed, List<Held> all, Scanned text, int position, int origin) {
    for (Held held : all) {
      int start = text.chars(position, held.start) - origin;
      packed.add(held.key, start, text.chars(position, held.end) - origin, held == all.get(0));
    }
  }

  private static Packed inRow(Scanned text, Function<Text, List<Text>> keys) {
    Packed packed = new Packed();
    for (int position = 0; position < text.words(); position++) {
      for (Text key : keys.apply(text.word(position))) {
        packed.add(key, text.start(position), text.end(position), true);
      }
    }
    return packed;
  }
}
