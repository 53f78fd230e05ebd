package fuge.lucene;

import fuge.Splitter;
import java.io.IOException;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Spells a prefix or the letters between wildcards as terms are spelt, so that Müll* finds muellbeutel. */
public final class SpellingFilter extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final Splitter splitter;

  public SpellingFilter(TokenStream input, Splitter splitter) {
    super(input);
    this.splitter = splitter;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (!input.incrementToken()) {
      return false;
    }
    String spelling = splitter.texts().spelling(term.toString());
    term.setEmpty().append(spelling);
    return true;
  }
}
