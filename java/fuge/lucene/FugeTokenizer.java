package fuge.lucene;

import fuge.Splitter;
import fuge.text.terms.Scanned;
import fuge.text.terms.Texts;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.AttributeFactory;

/** The words of a text as fuge sees them: E-Mail and Lehrer:innen are one each. It holds the whole text in memory. */
public final class FugeTokenizer extends Tokenizer {
  private static final int ROOM = 1 << 12;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final SourceAttribute source = addAttribute(SourceAttribute.class);
  private final Texts texts;
  private final char[] room = new char[ROOM];
  private char[] chars = room;
  private int length;
  private Scanned text;
  private int position;

  public FugeTokenizer(Splitter splitter) {
    this(DEFAULT_TOKEN_ATTRIBUTE_FACTORY, splitter);
  }

  public FugeTokenizer(AttributeFactory factory, Splitter splitter) {
    super(factory);
    texts = splitter.texts();
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    if (text == null) {
      read();
    }
    if (position == text.words()) {
      return false;
    }
    int start = text.start(position);
    int end = text.end(position);
    term.copyBuffer(chars, start, end - start);
    offsets.setOffset(correctOffset(start), correctOffset(end));
    source.set(this, position++);
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(correctOffset(length), correctOffset(length));
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    forget();
  }

  @Override
  public void close() throws IOException {
    super.close();
    forget();
  }

  Scanned text() {
    return text;
  }

  /** Where a char of the text was before any filter of characters. */
  int original(int offset) {
    return correctOffset(offset);
  }

  private void read() throws IOException {
    for (int count; (count = input.read(chars, length, chars.length - length)) >= 0; ) {
      length += count;
      chars = length == chars.length ? Arrays.copyOf(chars, 2 * length) : chars;
    }
    text = texts.scan(chars, length);
  }

  private void forget() {
    chars = room;
    text = null;
    length = position = 0;
  }
}
