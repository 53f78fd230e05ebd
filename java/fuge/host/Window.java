package fuge.host;

import static fuge.engine.Search.SIGHT;

import fuge.engine.Digest;
import java.util.Arrays;

/** The words of a text that comes in chunks. It holds only the code points near the present word. */
public final class Window {
  public static final int CHUNK = 2 * SIGHT;
  static final int MOST_ROOM = 8 * CHUNK;

  /** The code points, and for each of them and for their end the offset of its first char in the text. */
  public int[] codes = {}, offsets = {0};
  public int size;
  /** Whether all of the text has come. */
  public boolean isWhole;
  /** The present word, as places among the code points. */
  public int start, end;

  private final Engines engines;
  private Digest digest;

  public Window(Engines engines) {
    this.engines = engines;
  }

  public void open() {
    size = start = end = offsets[0] = 0;
    isWhole = false;
  }

  /** Go on to the next word. It is false if there is none, or if more of the text must come first. */
  public boolean next() {
    // A word is read only when all that the engine may look at has come.
    int limit = isWhole ? size : size - SIGHT;
    start = end = end < limit ? Math.min(digest(this).searcher.scanner.next_start(end), limit) : end;
    end = start < limit ? digest.searcher.scanner.word_end(start) : start;
    return start < limit;
  }

  /** Take so many more chars, and forget those that are out of sight. A negative count ends the text. */
  public void append(char[] chars, int count) {
    isWhole = count < 0;
    if (end > SIGHT) {
      size -= end - SIGHT;
      System.arraycopy(codes, end - SIGHT, codes, 0, size);
      System.arraycopy(offsets, end - SIGHT, offsets, 0, size + 1);
      start = end = SIGHT;
    }
    if (size + count > codes.length) {
      codes = Arrays.copyOf(codes, size + count + size / 2);
      offsets = Arrays.copyOf(offsets, codes.length + 1);
    }
    int filled = size;
    for (int at = 0, offset = offsets[filled]; at < count; at++) {
      int before = Character.isLowSurrogate(chars[at]) && filled > 0 ? codes[filled - 1] : 0;
      boolean isPair = before >= Character.MIN_HIGH_SURROGATE && before <= Character.MAX_HIGH_SURROGATE;
      codes[isPair ? filled - 1 : filled++] = isPair ? Character.toCodePoint((char) before, chars[at]) : chars[at];
      offsets[filled] = ++offset;
    }
    size = filled;
  }

  /** Give back the engine, and the room of a long text. */
  public void close() {
    if (digest != null) {
      engines.giveBack(digest);
    }
    digest = null;
    codes = codes.length < MOST_ROOM ? codes : new int[0];
    offsets = codes.length > 0 ? offsets : new int[1];
    open();
  }

  /** This window's engine, set to read the text of any window. */
  Digest digest(Window shown) {
    // To store a reference costs far more than to compare it, since the garbage collector must be told.
    if (digest == null || digest.searcher.word.text != shown.codes) {
      digest = digest == null ? engines.borrow() : digest;
      digest.searcher.word.text = shown.codes;
    }
    digest.searcher.scanner.size = shown.size;
    return digest;
  }
}
