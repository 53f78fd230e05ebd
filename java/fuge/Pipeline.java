package fuge;

import fuge.index.Index;
import fuge.index.Json;
import fuge.language.Affixes;
import fuge.lemmas.Dictionary;
import fuge.lemmas.Lemmatiser;
import fuge.methods.Ranker;
import fuge.methods.corpus.Method;
import fuge.methods.frequency.Candidates;
import fuge.rules.Matcher;
import java.util.List;
import java.util.stream.Collectors;

/** The stages of one language, over its mapped indexes. All splitters of the language share them. */
final class Pipeline {
  final Options options;
  final Affixes affixes;
  final Ranker ranker;
  final Dictionary dictionary;
  final Lemmatiser lemmatiser;
  /** The rules that were given to the export. */
  final List<String> rules;

  private final String name;
  private Candidates candidates;

  /** `facts` are those that search/java/data.py writes for the language. */
  Pipeline(String name, Json facts) {
    this.name = name;
    options = new Options(facts.get("options"));
    affixes = new Affixes(facts.get("affixes"));
    ranker = new Ranker(options, new Affixes(facts.get("joints")), new Method(Index.load(name + ".corpus"), options));
    dictionary = new Dictionary(Index.load(name + ".lemmas"));
    lemmatiser = new Lemmatiser(dictionary);
    rules = facts.get("rules").items().stream().map(Json::string).collect(Collectors.toUnmodifiableList());
  }

  /** Only rules need the counts, so those are mapped when the first rules come. */
  synchronized Matcher matcher(List<String> lines, String source) {
    if (candidates == null) {
      candidates = new Candidates(Index.load(name + ".counts"), affixes);
    }
    return new Matcher(lines, source, affixes, candidates);
  }
}
