package fuge.lucene;

import fuge.Splitter;
import fuge.host.Window;
import java.io.IOException;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.*;
import org.apache.lucene.util.AttributeFactory;

/** The words of a text as fuge sees them: E-Mail and Lehrer:innen are one each. */
public final class FugeTokenizer extends Tokenizer {
  final Window window;
  private final char[] chunk = new char[Window.CHUNK];
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);

  public FugeTokenizer(Splitter splitter) {
    this(DEFAULT_TOKEN_ATTRIBUTE_FACTORY, splitter);
  }

  public FugeTokenizer(AttributeFactory factory, Splitter splitter) {
    super(factory);
    window = new Window(splitter.engines);
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    while (!window.next()) {
      if (window.isWhole) {
        return false;
      }
      window.append(chunk, input.read(chunk));
    }
    write(window.codes, window.start, window.end, term);
    offsets.setOffset(original(window.offsets[window.start]), original(window.offsets[window.end]));
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    offsets.setOffset(original(window.offsets[window.size]), original(window.offsets[window.size]));
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    window.open();
  }

  @Override
  public void close() throws IOException {
    super.close();
    window.close();
  }

  /** Where a char of the text was before any filter of characters. */
  int original(int offset) {
    return correctOffset(offset);
  }

  static void write(int[] codes, int start, int end, CharTermAttribute target) {
    char[] chars = target.resizeBuffer(2 * (end - start));
    int length = 0;
    for (int at = start; at < end; at++) {
      length += Character.toChars(codes[at], chars, length);
    }
    target.setLength(length);
  }
}
