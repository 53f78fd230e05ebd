package fuge.lucene;

import fuge.Splitter;
import fuge.host.*;
import java.io.IOException;
import java.util.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.tokenattributes.*;
import org.apache.lucene.util.Unwrappable;

/** Replaces each token by fuge's terms for it, which may be none. A keyword is only spelt as terms are. */
public final class FugeFilter extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment = addAttribute(PositionIncrementAttribute.class);
  private final PositionLengthAttribute span = addAttribute(PositionLengthAttribute.class);
  private final TypeAttribute type = addAttribute(TypeAttribute.class);
  private final KeywordAttribute keyword = addAttribute(KeywordAttribute.class);
  // Ours knows the neighbours of a word, and the offsets of its letters. After any other this is null.
  private final FugeTokenizer tokenizer;
  private final Splitter splitter;
  private final Cursor terms;
  private final Mode mode;
  private final Set<String> asked = new HashSet<>();

  // The token: whether it is the word that our tokenizer is at, its offsets and length, and its first position.
  private boolean isInWindow;
  private int tokenStart, tokenEnd, tokenLength, tokenPosition;
  // A later filter may change its other attributes between two terms. From a bare tokenizer it has only a type.
  private State state;
  private String tokenType;
  // The first position that no token has taken, and the position and the start of the last term.
  private int freePosition, lastPosition, lastStart;

  public FugeFilter(TokenStream input, Splitter splitter, Mode mode) {
    super(input);
    this.splitter = splitter;
    TokenStream source = Unwrappable.unwrapAll(input);
    tokenizer = source instanceof FugeTokenizer ? (FugeTokenizer) source : null;
    terms = new Cursor(splitter.engines, mode.search, mode.placing, tokenizer == null ? null : tokenizer.window);
    this.mode = mode;
  }

  @Override
  public boolean incrementToken() throws IOException {
    while (true) {
      if (terms.next()) {
        if (mode != Mode.QUERY || asked.add(terms.term())) {
          emitTerm();
          return true;
        }
        tokenPosition--;
      } else if (!input.incrementToken()) {
        return false;
      } else if (takeToken()) {
        String spelling = SpellingFilter.spell(splitter, term.toString());
        term.setEmpty().append(spelling);
        place(tokenStart, tokenEnd, tokenPosition);
        return true;
      }
    }
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    terms.close();
    tokenPosition = freePosition = lastStart = 0;
    lastPosition = -1;
    asked.clear();
  }

  @Override
  public void close() throws IOException {
    super.close();
    terms.close();
  }

  /** It returns whether the token is a keyword. */
  private boolean takeToken() {
    freePosition = Math.max(freePosition, Math.max(tokenPosition + terms.taken, lastPosition + 1));
    if (increment.getPositionIncrement() > 0) {
      tokenPosition = freePosition + increment.getPositionIncrement() - 1;
    }
    tokenStart = offsets.startOffset();
    tokenEnd = offsets.endOffset();
    tokenLength = term.length();
    tokenType = null;
    isInWindow = !keyword.isKeyword() && tokenizer != null && (input == tokenizer || isTokenizersWord());
    if (isInWindow) {
      terms.open();
    } else {
      terms.open(term.buffer(), keyword.isKeyword() ? 0 : tokenLength);
    }
    return keyword.isKeyword();
  }

  /** A filter between may have read ahead, or have changed more of the token than its letter case. */
  private boolean isTokenizersWord() {
    Window window = tokenizer.window;
    boolean isThere = tokenLength > 0 && tokenizer.original(window.offsets[window.start]) == tokenStart;
    String word = new String(window.codes, window.start, window.end - window.start);
    return isThere && word.equalsIgnoreCase(term.toString());
  }

  private void emitTerm() {
    if (tokenType != null) {
      clearAttributes();
      restoreState(state);
      type.setType(tokenType);
    } else if (terms.mayGoOn()) {
      tokenType = type.type();
      state = input instanceof Tokenizer ? null : captureState();
    }
    FugeTokenizer.write(terms.row, terms.first, terms.last, term);
    span.setPositionLength(terms.span);
    place(original(terms.start, tokenStart), original(terms.end, tokenEnd), tokenPosition + terms.position);
  }

  /** If a filter has changed the token's length, the offsets of its letters are unknown. */
  private int original(int offset, int ifUnknown) {
    boolean isKnown = tokenEnd - tokenStart == tokenLength;
    return isInWindow ? tokenizer.original(offset) : isKnown ? tokenStart + offset : ifUnknown;
  }

  /** Lucene wants neither offsets nor positions to go backwards. */
  private void place(int start, int end, int position) {
    lastStart = Math.max(lastStart, start);
    offsets.setOffset(lastStart, Math.max(lastStart, end));
    increment.setPositionIncrement(Math.max(position - lastPosition, 0));
    lastPosition = Math.max(lastPosition, position);
  }
}
