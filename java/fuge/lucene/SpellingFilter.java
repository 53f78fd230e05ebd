package fuge.lucene;

import fuge.*;
import fuge.engine.Search;
import java.io.IOException;
import java.util.regex.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** Spells the words in a prefix or a pattern as terms are spelt, so that Müll* and /Müll.+/ find muellbeutel. */
public final class SpellingFilter extends TokenFilter {
  // A server does not say whether the text is a regular expression. So its escapes, counts and ranges always stay.
  private static final Pattern SYNTAX =
      Pattern.compile("\\\\.|\\{\\d*,?\\d*}|<\\d+-\\d+>|-(?=[^\\[\\]]{0,99}]|[?*+{])");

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
    String text = term.toString();
    term.setEmpty();
    int at = 0;
    for (Matcher syntax = SYNTAX.matcher(text); syntax.find(); at = syntax.end()) {
      term.append(spell(splitter, text.substring(at, syntax.start())).replace("-", "")).append(syntax.group());
    }
    term.append(spell(splitter, text.substring(at)).replace("-", ""));
    return true;
  }

  /** The signs between the words stay. */
  static String spell(Splitter splitter, String text) {
    StringBuilder spelling = new StringBuilder();
    int at = 0;
    for (Term word : splitter.terms(text, Search.SPELLING)) {
      spelling.append(text, at, Math.max(at, word.start)).append(word.text);
      at = word.end;
    }
    return spelling.append(text, at, text.length()).toString();
  }
}
