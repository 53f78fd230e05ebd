package fuge;

import fuge.engine.*;
import fuge.host.*;
import java.lang.ref.WeakReference;
import java.util.*;
import java.util.stream.Collectors;

/** Splits the words of one language, as the Python splitter that it was exported from. Threads may share it. */
public final class Splitter {
  // Equal settings share a splitter. The exported ones stay, and the others last as long as someone uses them.
  private static final Map<String, Splitter> EXPORTED = new HashMap<>();
  private static final Map<List<?>, WeakReference<Splitter>> CORRECTED = new HashMap<>();

  /** For a search engine's tokenizer and filter. */
  public final Engines engines;
  private final String lang;

  private Splitter(String lang, Engines engines) {
    this.lang = lang;
    this.engines = engines;
  }

  /** The splitter of an exported language, or of the only one if `lang` is null. It loads with its first word. */
  public static synchronized Splitter of(String lang) {
    List<String> known = languages();
    String name = lang == null && known.size() == 1 ? known.get(0) : lang;
    if (name == null || !known.contains(name)) {
      String cause = name == null ? "needs the setting lang" : "was not exported with the language '" + name + "'";
      throw new FugeException("fuge " + cause + "; choose from " + String.join(", ", known));
    }
    return EXPORTED.computeIfAbsent(name, own -> new Splitter(own, new Engines(own)));
  }

  public static List<String> languages() {
    return List.of(Export.fact("languages").split(" "));
  }

  /** A splitter with these rules in place of the exported ones. `source` names them in a message. */
  public Splitter withRules(List<String> lines, String source) {
    return with(new Lines(lines, source), null);
  }

  /** The same with synonyms too. Either may be null. */
  public Splitter with(Lines rules, Lines synonyms) {
    var key = Arrays.asList(lang, rules == null ? null : rules.lines, synonyms == null ? null : synonyms.lines);
    synchronized (CORRECTED) {
      CORRECTED.values().removeIf(reference -> reference.get() == null);
      Splitter found = CORRECTED.containsKey(key) ? CORRECTED.get(key).get() : null;
      found = found != null ? found : new Splitter(lang, new Engines(lang, rules, synonyms));
      CORRECTED.put(key, new WeakReference<>(found));
      return found;
    }
  }

  /** The parts, each with its linker: Lösungs, mittel. */
  public List<String> split(String word) {
    return answer(word, Engine.SEGMENTS);
  }

  /** The parts and their linkers in the notation: Lösung|s+mittel. */
  public String notate(String word) {
    return answer(word, Engine.NOTATION).get(0);
  }

  /** The dictionary form of each part: Haus, Fassade. */
  public List<String> lemmas(String word) {
    return answer(word, Engine.LEMMAS);
  }

  /** What to ask for: a document matches if its terms hold all of these strings. */
  public List<String> query(String text) {
    return terms(text, Search.QUERY).stream().map(term -> term.text).distinct().collect(Collectors.toList());
  }

  /** What to index: the lemmas of each word, of its parts and of its inner compounds, folded for matching. */
  public List<Term> terms(String text) {
    return terms(text, Search.INDEX);
  }

  /** What a mode of `engine/search.py` finds. */
  public List<Term> terms(String text, int mode) {
    List<Term> terms = new ArrayList<>();
    Cursor cursor = new Cursor(engines, mode, Digest.STACKED, null);
    for (cursor.open(text.toCharArray(), text.length()); cursor.next(); ) {
      terms.add(new Term(cursor.term(), cursor.start, cursor.end, cursor.position));
    }
    cursor.close();
    return terms;
  }

  private List<String> answer(String word, int what) {
    Digest borrowed = engines.borrow();
    Engine engine = borrowed.engine;
    engine.clear();
    engine.answer(0, Engines.load(engine, word), what);
    List<String> strings = new ArrayList<>();
    for (int number = 0, start = 0; number < engine.string_count; start = engine.string_ends[number++]) {
      strings.add(new String(engine.speller.out, start, engine.string_ends[number] - start));
    }
    engines.giveBack(borrowed);
    return strings;
  }
}
