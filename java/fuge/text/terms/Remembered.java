package fuge.text.terms;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The packed terms of about 400,000 tokens in 18 MB. Threads may share it, and reading takes no lock.
 *
 * <p>Each token and its terms lie end to end in chunks of bytes. A slot of the table holds their place, and above that
 * a few bits of the token's hash. Nothing is ever taken out: the owner replaces a memory that is full.
 */
final class Remembered {
  private static final int SLOT_BITS = 19;
  private static final int MAX_TOKENS = 400_000;
  private static final int PLACE_BITS = 24;
  private static final int CHUNK_BITS = 16;
  private static final int CHUNK = 1 << CHUNK_BITS;
  // Longer ones seldom come again.
  private static final int LONGEST = 64;

  private final AtomicIntegerArray slots = new AtomicIntegerArray(1 << SLOT_BITS);
  private final byte[][] chunks = new byte[1 << PLACE_BITS - CHUNK_BITS][];
  private int tokens;
  // No token has the place 0, so an empty slot is 0.
  private int used = 1;

  /** Puts the cursor before the token's terms, if they are here. */
  boolean find(char[] token, int length, Cursor cursor) {
    int hash = hash(token, length);
    for (int at = hash >>> 32 - SLOT_BITS, slot; (slot = slots.get(at)) != 0; at = following(at)) {
      int place = slot ^ mark(hash);
      if (place >>> PLACE_BITS == 0 && cursor.openAfter(token, length, chunks[place / CHUNK], place % CHUNK)) {
        return true;
      }
    }
    return false;
  }

  /** Returns false if it is full. */
  boolean keep(char[] token, int length, Packed terms) {
    if (length > LONGEST || terms.size > CHUNK / 2) {
      return true;
    }
    Packed front = new Packed();
    front.add(length);
    for (int at = 0; at < length; at++) {
      front.add(token[at]);
    }
    return store(hash(token, length), front, terms);
  }

  private synchronized boolean store(int hash, Packed front, Packed terms) {
    int size = front.size + terms.size;
    int place = used % CHUNK + size > CHUNK ? used - used % CHUNK + CHUNK : used;
    if (tokens == MAX_TOKENS || place / CHUNK == chunks.length) {
      return false;
    }
    if (chunks[place / CHUNK] == null) {
      chunks[place / CHUNK] = new byte[CHUNK];
    }
    System.arraycopy(front.bytes, 0, chunks[place / CHUNK], place % CHUNK, front.size);
    System.arraycopy(terms.bytes, 0, chunks[place / CHUNK], place % CHUNK + front.size, terms.size);
    used = place + size;
    tokens++;
    int at = hash >>> 32 - SLOT_BITS;
    while (slots.get(at) != 0) {
      at = following(at);
    }
    slots.lazySet(at, mark(hash) | place);
    return true;
  }

  private static int following(int slot) {
    return slot + 1 & (1 << SLOT_BITS) - 1;
  }

  private static int mark(int hash) {
    return hash >>> 5 << PLACE_BITS;
  }

  private static int hash(char[] token, int length) {
    int hash = 0;
    for (int at = 0; at < length; at++) {
      hash = (hash + token[at]) * 0x9E3779B1;
    }
    return hash;
  }
}
