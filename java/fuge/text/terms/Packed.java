package fuge.text.terms;

import fuge.words.Text;
import java.util.Arrays;

/**
 * Writes the terms of one token into a few bytes, which {@link Cursor} reads.
 *
 * <p>A term is these numbers: twice its length, plus 1 if it takes a new position; its start; its end; and its chars.
 * A 0 follows the last term. A number takes seven bits of each byte, lowest first, and the eighth says that more follow.
 */
final class Packed {
  byte[] bytes = new byte[64];
  int size;

  void add(Text key, int start, int end, boolean takesPosition) {
    String chars = key.toString();
    add(chars.length() << 1 | (takesPosition ? 1 : 0));
    add(start);
    add(end);
    for (int at = 0; at < chars.length(); at++) {
      add(chars.charAt(at));
    }
  }

  void add(int number) {
    bytes = size + 5 > bytes.length ? Arrays.copyOf(bytes, 2 * bytes.length) : bytes;
    int rest = number;
    for (; rest >= 128; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 128);
    }
    bytes[size++] = (byte) rest;
  }

  /** Ends the terms, and puts the cursor before the first. */
  void finish(Cursor cursor) {
    add(0);
    cursor.open(bytes, 0);
  }
}
