package fuge.host;

import static fuge.engine.Digest.*;

import fuge.engine.Digest;
import java.util.Arrays;

/** The terms of some words, one at a time, from the rows that `engine/stream/digest.py` describes. */
public final class Cursor {
  // A longer row is not remembered, which bounds the memory.
  private static final int LONGEST_ROW = 128;

  /** The present term: its code points from `first` to `last` of the row, its offsets in chars, and its positions. */
  public int[] row = {};
  public int first, last;
  public int start, end;
  public int position, span;
  /** The positions that the words so far have taken. */
  public int taken;

  private final Engines engines;
  private final int kind;
  private final Window own;
  private Window window;
  private int wordPosition;

  public Cursor(Engines engines, int mode, int placing) {
    this.engines = engines;
    kind = mode * PLACINGS + placing;
    window = own = new Window(engines);
  }

  /** Stand before the terms of all the words in these chars. */
  public void open(char[] text, int size) {
    window = own;
    own.open();
    own.append(text, size);
    own.isWhole = true;
    last = row.length;
    taken = 0;
  }

  /** Stand before the terms of the word that a window is at. */
  public void open(Window source) {
    window = source;
    taken = 0;
    read();
  }

  public boolean next() {
    while (last == row.length) {
      if (window != own || !own.next()) {
        return false;
      }
      read();
    }
    start = window.offsets[window.start + row[last + TERM_START]];
    end = window.offsets[window.start + row[last + TERM_END]];
    position = wordPosition + row[last + TERM_POSITION];
    span = row[last + TERM_SPAN];
    first = last + TERM_CODES;
    last = first + row[last + TERM_SIZE];
    return true;
  }

  public String term() {
    return new String(row, first, last - first);
  }

  public void close() {
    own.close();
    open(null, 0);
  }

  private void read() {
    Digest digest = own.digest(window);
    int place = digest.place(window.start, window.end, kind, engines.memory.length());
    row = place < 0 ? null : engines.memory.getAcquire(place);
    if (row == null || !digest.is_row_of(row, window.start, window.end, kind)) {
      row = Arrays.copyOf(digest.row, digest.write(window.start, window.end, kind));
      if (place >= 0 && row.length <= LONGEST_ROW) {
        engines.memory.setRelease(place, row);
      }
    }
    last = WORD_CODES + row[WORD_LENGTH];
    wordPosition = taken;
    taken += row[last++];
  }
}
