package fuge.lucene;

import fuge.Splitter;
import org.apache.lucene.analysis.*;

/** The tokenizer and the filter. An empty text loads no language, and servers try every analyzer on one. */
public final class FugeAnalyzer extends Analyzer {
  private final Splitter splitter;
  private final Mode mode;

  public FugeAnalyzer(String lang, Mode mode) {
    splitter = Splitter.of(lang);
    this.mode = mode;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer words = new FugeTokenizer(splitter);
    return new TokenStreamComponents(words, new FugeFilter(words, splitter, mode));
  }

  @Override
  protected TokenStream normalize(String field, TokenStream input) {
    return new SpellingFilter(input, splitter);
  }
}
