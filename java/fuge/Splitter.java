package fuge;

import fuge.index.Index;
import fuge.index.Json;
import fuge.rules.Matcher;
import fuge.text.terms.Term;
import fuge.text.terms.Texts;
import fuge.words.Analysis;
import fuge.words.Text;
import fuge.words.Unicode;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Splits the words of one language, with the answers of the Python splitter that it was exported from.
 *
 * <p>It is safe to share between threads. Offsets count chars, as is usual in Java.
 */
public final class Splitter {
  private static final Map<String, Splitter> LOADED = new HashMap<>();
  private static Json exported;

  private final Pipeline pipeline;
  private final Map<List<String>, WeakReference<Splitter>> byRules;
  private final Matcher matcher;
  private final Texts texts;

  private Splitter(
      Pipeline pipeline, Map<List<String>, WeakReference<Splitter>> byRules, List<String> rules, String source) {
    this.pipeline = pipeline;
    this.byRules = byRules;
    matcher = rules.isEmpty() ? null : pipeline.matcher(rules, source);
    texts = new Texts(pipeline.affixes, pipeline.options, pipeline.dictionary, pipeline.lemmatiser, this::segments);
    byRules.put(rules, new WeakReference<>(this));
  }

  /** The splitter of an exported language, or of the only one if `lang` is null. It is loaded once. */
  public static synchronized Splitter of(String lang) {
    List<String> known = languages();
    String name = lang == null && known.size() == 1 ? known.get(0) : lang;
    if (name == null || !known.contains(name)) {
      String cause = name == null ? "needs the setting lang" : "was not exported with the language '" + name + "'";
      throw new FugeException("fuge " + cause + "; choose from " + String.join(", ", known));
    }
    if (!LOADED.containsKey(name)) {
      Unicode.load();
      Pipeline pipeline = new Pipeline(name, exported.get(name));
      LOADED.put(name, new Splitter(pipeline, new HashMap<>(), pipeline.rules, "the exported rules"));
    }
    return LOADED.get(name);
  }

  public static synchronized List<String> languages() {
    if (exported == null) {
      exported = Index.load("languages").facts;
    }
    return List.copyOf(exported.members().keySet());
  }

  /** A splitter with these rules in place of its own. `source` names them in a message. Equal rules share one. */
  public Splitter withRules(List<String> lines, String source) {
    synchronized (byRules) {
      byRules.values().removeIf(reference -> reference.get() == null);
      Splitter earlier = byRules.containsKey(lines) ? byRules.get(lines).get() : null;
      return earlier != null ? earlier : new Splitter(pipeline, byRules, List.copyOf(lines), source);
    }
  }

  /** The parts, each with its linker: Lösungs, mittel. */
  public List<String> split(String word) {
    return segments(Text.of(word)).stream().map(Text::toString).collect(Collectors.toList());
  }

  /** The parts and their linkers in the notation: Lösung|s+mittel. */
  public String notate(String word) {
    return analyse(Text.of(word), true).toString();
  }

  /** The dictionary form of each part: Haus, Fassade. */
  public List<String> lemmas(String word) {
    List<Text> segments = segments(Text.of(word));
    List<String> lemmas = new ArrayList<>();
    for (int at = 0; at < segments.size(); at++) {
      lemmas.add(pipeline.lemmatiser.lemma(segments, at).toString());
    }
    return lemmas;
  }

  /** What to index: the lemmas of each word, of its parts and of its inner compounds, folded for matching. */
  public List<Term> terms(String text) {
    return texts.terms(text);
  }

  /** What to ask for: a document matches if its terms hold all of these strings. */
  public List<String> query(String text) {
    return texts.query(text);
  }

  /** The same a token at a time, for a search engine's filter. */
  public Texts texts() {
    return texts;
  }

  private List<Text> segments(Text word) {
    return analyse(word, false).segments();
  }

  private Analysis analyse(Text word, boolean linkers) {
    Analysis ruled = matcher == null ? null : matcher.apply(word, () -> pipeline.ranker.analyse(word, true));
    return ruled != null ? ruled : pipeline.ranker.analyse(word, linkers);
  }
}
