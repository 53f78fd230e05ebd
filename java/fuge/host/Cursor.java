package fuge.host;

import static fuge.engine.Digest.*;

import fuge.engine.Digest;

/** The terms of some words, one at a time, from the rows that `engine/stream/digest.py` describes. */
public final class Cursor {
  // A longer row is not remembered, which bounds the memory.
  private static final int LONGEST_ROW = 200;

  /** The present term: its code points from `first` to `last` of the row, its offsets in chars, and its positions. */
  public int[] row;
  public int first, last, start, end, position, span;
  /** The positions that the words so far have taken. */
  public int taken;

  private final Engines engines;
  private final Window own, tokenizers;
  private final int kind;
  private boolean isOwn;
  private int size, wordPosition;

  public Cursor(Engines engines, int mode, int placing, Window tokenizers) {
    this.engines = engines;
    this.tokenizers = tokenizers;
    own = new Window(engines);
    kind = mode * PLACINGS + placing;
  }

  /** Stand before the terms of all the words in these chars. */
  public void open(char[] text, int length) {
    own.open();
    own.append(text, length);
    own.isWhole = isOwn = true;
    last = size = taken = 0;
  }

  /** Stand before the terms of the word that the tokenizer's window is at. */
  public void open() {
    isOwn = false;
    taken = 0;
    read(tokenizers);
  }

  public boolean next() {
    while (last == size) {
      if (!isOwn || !own.next()) {
        return false;
      }
      read(own);
    }
    Window window = isOwn ? own : tokenizers;
    start = window.offsets[window.start + row[last + TERM_START]];
    end = window.offsets[window.start + row[last + TERM_END]];
    position = wordPosition + row[last + TERM_POSITION];
    span = row[last + TERM_SPAN];
    first = last + TERM_CODES;
    last = first + row[last + TERM_SIZE];
    return true;
  }

  public boolean mayGoOn() {
    return last < size || (isOwn && own.end < own.size);
  }

  public String term() {
    return new String(row, first, last - first);
  }

  public void close() {
    own.close();
    open(null, 0);
    row = null;
  }

  /** A word has one place in the memory, and pushes out the one before it. */
  private void read(Window window) {
    Digest digest = own.digest(window);
    if (row != digest.row) {
      row = digest.row;
    }
    int place = digest.place(window.start, window.end, kind, engines.memory.length);
    String known = place < 0 ? null : engines.memory[place];
    for (size = 0; known != null && size < known.length(); size++) {
      row[size] = known.charAt(size);
    }
    if (size == 0 || !digest.has_row_of(window.start, window.end, kind)) {
      size = digest.write(window.start, window.end, kind);
      if (place >= 0 && size <= LONGEST_ROW && (known = new String(row, 0, size)).length() == size) {
        engines.memory[place] = known;
      }
    }
    last = WORD_CODES + row[WORD_LENGTH];
    wordPosition = taken;
    taken += row[last++];
  }
}
