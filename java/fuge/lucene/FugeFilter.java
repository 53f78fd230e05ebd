package fuge.lucene;

import fuge.Splitter;
import fuge.text.terms.Cursor;
import fuge.text.terms.Scanned;
import fuge.text.terms.Texts;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.KeywordAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/**
 * Replaces each token by fuge's terms for it. A keyword stays as it is, and a token without a word is dropped.
 *
 * <p>No term comes twice at one position, nor twice in one query. Offsets never go backwards. A term has those of its
 * own letters if they are known, and otherwise those of its token.
 */
public final class FugeFilter extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment = addAttribute(PositionIncrementAttribute.class);
  private final KeywordAttribute keyword = addAttribute(KeywordAttribute.class);
  private final SourceAttribute source = addAttribute(SourceAttribute.class);
  private final Texts texts;
  private final Mode mode;

  // The token: its terms, its offsets and its length.
  private final Cursor terms = new Cursor();
  private int tokenStart;
  private int tokenEnd;
  private int tokenLength;
  // If it is a word of fuge's tokenizer, that tokenizer and where the word starts in its text.
  private FugeTokenizer tokenizer;
  private int origin;
  // Its other attributes, which a later filter may change between two of its terms.
  private State state;

  // Positions that earlier filters left empty, and whether the next term takes one of its own.
  private int skipped;
  private boolean isNewPosition;
  private int lastStart;
  // The terms that must not come again. In an index they are noted only once tokens share a position.
  private final Set<String> emitted = new HashSet<>();
  private boolean isNoting;

  public FugeFilter(TokenStream input, Splitter splitter, Mode mode) {
    super(input);
    this.texts = splitter.texts();
    this.mode = mode;
  }

  @Override
  public boolean incrementToken() throws IOException {
    while (true) {
      if (terms.hasNext()) {
        if (emitTerm()) {
          return true;
        }
      } else if (!input.incrementToken()) {
        return false;
      } else {
        takeToken();
        if (keyword.isKeyword() && emitKeyword()) {
          return true;
        }
      }
    }
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    terms.clear();
    skipped = lastStart = 0;
    isNewPosition = true;
    emitted.clear();
    isNoting = mode == Mode.QUERY;
  }

  private void takeToken() {
    if (increment.getPositionIncrement() > 0) {
      skipped += increment.getPositionIncrement() - 1;
      leavePosition();
    } else if (!isNoting && !isNewPosition) {
      noteLastPosition();
    }
    tokenStart = offsets.startOffset();
    tokenEnd = offsets.endOffset();
    tokenLength = term.length();
    if (keyword.isKeyword()) {
      terms.clear();
    } else {
      findTerms();
    }
  }

  private void findTerms() {
    tokenizer = source.tokenizer();
    Scanned text = tokenizer == null ? null : tokenizer.text();
    origin = text == null ? 0 : text.start(source.position());
    if (text == null || text.end(source.position()) - origin != tokenLength) {
      tokenizer = null;
    }
    if (mode == Mode.QUERY) {
      texts.asked(term.buffer(), tokenLength, terms);
    } else if (mode == Mode.PHRASE) {
      texts.wholes(term.buffer(), tokenLength, terms);
    } else if (tokenizer == null || !texts.withBorrowed(text, source.position(), terms)) {
      texts.held(term.buffer(), tokenLength, terms);
    }
  }

  private boolean emitKeyword() {
    isNoting = true;
    if (!emitted.add(term.toString())) {
      return false;
    }
    place(tokenStart, tokenEnd);
    return true;
  }

  private boolean emitTerm() {
    boolean isFirst = terms.isAtStart();
    terms.next();
    if (!isFirst) {
      restoreState(state);
      if (terms.takesPosition) {
        leavePosition();
      }
    } else if (terms.hasNext()) {
      state = captureState();
    }
    term.copyBuffer(terms.chars, 0, terms.length);
    if (isNoting && !emitted.add(term.toString())) {
      return false;
    }
    int start = terms.start;
    int end = terms.end;
    if (start == 0 && end == tokenLength) {
      place(tokenStart, tokenEnd);
    } else if (tokenizer != null) {
      place(tokenizer.original(origin + start), tokenizer.original(origin + end));
    } else if (tokenEnd - tokenStart == tokenLength) {
      place(tokenStart + start, tokenStart + end);
    } else {
      place(tokenStart, tokenEnd);
    }
    return true;
  }

  private void place(int start, int end) {
    lastStart = Math.max(lastStart, start);
    offsets.setOffset(lastStart, Math.max(lastStart, end));
    increment.setPositionIncrement(skipped + (isNewPosition ? 1 : 0));
    skipped = 0;
    isNewPosition = false;
  }

  private void leavePosition() {
    isNewPosition = true;
    if (isNoting && mode != Mode.QUERY) {
      emitted.clear();
      isNoting = false;
    }
  }

  private void noteLastPosition() {
    isNoting = true;
    for (terms.rewind(); terms.hasNext(); ) {
      terms.next();
      if (terms.takesPosition) {
        emitted.clear();
      }
      emitted.add(terms.term());
    }
  }
}
