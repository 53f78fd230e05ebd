package fuge.opensearch;

import fuge.Splitter;
import fuge.lucene.*;
import java.nio.file.Path;
import java.util.*;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.analysis.*;
import org.opensearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.opensearch.plugins.*;

/** The filter `fuge`, and for each language a tokenizer such as `fuge_de` and an analyzer for each mode. */
public final class FugePlugin extends Plugin implements AnalysisPlugin {
  private final Path config;

  /** The server's folder `config` is taken here, since `Environment` names it differently in each version. */
  public FugePlugin(Settings settings, Path config) {
    this.config = config;
  }

  @Override
  public Map<String, AnalysisProvider<TokenFilterFactory>> getTokenFilters() {
    return Map.of("fuge", AnalysisPlugin.requiresAnalysisSettings((index, environment, name, given) -> {
      // The server adds `index` to the settings of a filter that a request to _analyze defines.
      given.names().stream().filter(key -> !key.matches("type|index|updateable")).forEach(FilterSettings::checkName);
      FilterSettings.Folder folder = file -> FilterSettings.openIn(config, file);
      FilterSettings own = new FilterSettings(given::get, key -> given.getAsList(key, null), folder);
      return filter(name, own.splitter, own.mode, given.getAsBoolean("updateable", false));
    }));
  }

  @Override
  public Map<String, AnalysisProvider<TokenizerFactory>> getTokenizers() {
    Map<String, AnalysisProvider<TokenizerFactory>> tokenizers = new HashMap<>();
    for (String lang : Splitter.languages()) {
      tokenizers.put("fuge_" + lang, (index, environment, name, settings) ->
          TokenizerFactory.newFactory(name, () -> new FugeTokenizer(Splitter.of(lang))));
    }
    return tokenizers;
  }

  @Override
  public Map<String, AnalysisProvider<AnalyzerProvider<? extends Analyzer>>> getAnalyzers() {
    Map<String, AnalysisProvider<AnalyzerProvider<? extends Analyzer>>> analyzers = new HashMap<>();
    for (String lang : Splitter.languages()) {
      for (Mode mode : Mode.values()) {
        analyzers.put("fuge_" + lang + "_" + mode, (index, environment, name, settings) ->
            new PreBuiltAnalyzerProvider(name, AnalyzerScope.INDEX, new FugeAnalyzer(lang, mode)));
      }
    }
    return analyzers;
  }

  private static TokenFilterFactory filter(String name, Splitter splitter, Mode mode, boolean isUpdateable) {
    return new TokenFilterFactory() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public TokenStream create(TokenStream input) {
        return new FugeFilter(input, splitter, mode);
      }

      @Override
      public TokenStream normalize(TokenStream input) {
        return new SpellingFilter(input, splitter);
      }

      @Override
      public AnalysisMode getAnalysisMode() {
        return isUpdateable ? AnalysisMode.SEARCH_TIME : AnalysisMode.ALL;
      }

      /** A later filter of synonyms reads its rules through this one, and takes no terms that share a position. */
      @Override
      public TokenFilterFactory getSynonymFilter() {
        return mode == Mode.QUERY || mode == Mode.SPELLING ? this : filter(name, splitter, Mode.PHRASE, false);
      }
    };
  }
}
