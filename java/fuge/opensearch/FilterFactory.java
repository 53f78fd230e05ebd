package fuge.opensearch;

import fuge.Splitter;
import fuge.lucene.*;
import org.apache.lucene.analysis.TokenStream;
import org.opensearch.index.analysis.*;

/** The filter `fuge`. */
final class FilterFactory implements TokenFilterFactory {
  private final String name;
  private final Splitter splitter;
  private final Mode mode;
  private final boolean isUpdateable;

  FilterFactory(String name, Splitter splitter, Mode mode, boolean isUpdateable) {
    this.name = name;
    this.splitter = splitter;
    this.mode = mode;
    this.isUpdateable = isUpdateable;
  }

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
    return mode == Mode.QUERY || mode == Mode.SPELLING ? this : new FilterFactory(name, splitter, Mode.PHRASE, false);
  }
}
