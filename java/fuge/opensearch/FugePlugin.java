package fuge.opensearch;

import fuge.Splitter;
import fuge.lucene.FugeAnalyzer;
import fuge.lucene.FugeTokenizer;
import fuge.lucene.Mode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.analysis.AnalyzerProvider;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.PreBuiltAnalyzerProvider;
import org.opensearch.index.analysis.TokenFilterFactory;
import org.opensearch.index.analysis.TokenizerFactory;
import org.opensearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.opensearch.plugins.AnalysisPlugin;
import org.opensearch.plugins.Plugin;

/** The filter `fuge`, and for each language a tokenizer such as `fuge_de` and an analyzer for each mode. */
public final class FugePlugin extends Plugin implements AnalysisPlugin {
  private final Path config;

  /** The server's folder `config` is taken here, since `Environment` names it differently in each version. */
  public FugePlugin(Settings settings, Path config) {
    this.config = config;
  }

  @Override
  public Map<String, AnalysisProvider<TokenFilterFactory>> getTokenFilters() {
    AnalysisProvider<TokenFilterFactory> filter =
        (index, environment, name, settings) -> FilterFactory.of(name, config, settings);
    return Map.of("fuge", AnalysisPlugin.requiresAnalysisSettings(filter));
  }

  @Override
  public Map<String, AnalysisProvider<TokenizerFactory>> getTokenizers() {
    Map<String, AnalysisProvider<TokenizerFactory>> tokenizers = new HashMap<>();
    for (String lang : Splitter.languages()) {
      tokenizers.put(
          "fuge_" + lang,
          (index, environment, name, settings) ->
              TokenizerFactory.newFactory(name, () -> new FugeTokenizer(Splitter.of(lang))));
    }
    return tokenizers;
  }

  @Override
  public Map<String, AnalysisProvider<AnalyzerProvider<? extends Analyzer>>> getAnalyzers() {
    Map<String, AnalysisProvider<AnalyzerProvider<? extends Analyzer>>> analyzers = new HashMap<>();
    for (String lang : Splitter.languages()) {
      for (Mode mode : Mode.values()) {
        analyzers.put(
            "fuge_" + lang + "_" + mode,
            (index, environment, name, settings) ->
                new PreBuiltAnalyzerProvider(name, AnalyzerScope.INDEX, new FugeAnalyzer(lang, mode)));
      }
    }
    return analyzers;
  }
}
