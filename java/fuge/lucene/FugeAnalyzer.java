package fuge.lucene;

import fuge.FugeException;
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
    Splitter splitter;
    try {
      splitter = Splitter.of(lang);
    } catch (FugeException error) {
      return new TokenStreamComponents(new RefusingTokenizer(error.getMessage()));
    }
    Tokenizer words = new FugeTokenizer(splitter);
    return new TokenStreamComponents(words, new FugeFilter(words, splitter, mode));
  }

  @Override
  protected TokenStream normalize(String field, TokenStream input) {
    return new SpellingFilter(input, Splitter.of(lang));
  }
}
