package fuge.opensearch;

import fuge.Splitter;
import fuge.lucene.*;
import java.nio.file.Path;
import java.util.*;
import org.apache.lucene.analysis.Analyzer;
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
      FilterSettings own =
          new FilterSettings(given::get, key -> given.getAsList(key, null), file -> FilterSettings.openIn(config, file));
      return new FilterFactory(name, own.splitter, own.mode, given.getAsBoolean("updateable", false));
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
}
