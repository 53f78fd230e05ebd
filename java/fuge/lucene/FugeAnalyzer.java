package fuge.lucene;

import fuge.Splitter;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;

/** The tokenizer and the filter. */
public final class FugeAnalyzer extends Analyzer {
  private final String lang;
  private final Mode mode;

  public FugeAnalyzer(String lang, Mode mode) {
    this.lang = lang;
    this.mode = mode;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer words = new FugeTokenizer(Splitter.of(lang));
    return new TokenStreamComponents(words, new FugeFilter(words, Splitter.of(lang), mode));
  }

  @Override
  protected TokenStream normalize(String field, TokenStream input) {
    return new SpellingFilter(input, Splitter.of(lang));
  }
}
