package fuge.text.terms;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The packed terms of recent tokens. It forgets everything when it is full. Threads may share it. */
final class Remembered {
  private static final int BITS = 19;
  private static final int MAX_BYTES = 16 << 20;
  // What the JVM adds to an array. It also keeps the table less than two thirds full.
  private static final int OVERHEAD = 40;

  private final AtomicInteger bytes = new AtomicInteger();
  private volatile AtomicReferenceArray<char[]> slots = new AtomicReferenceArray<>(1 << BITS);

  char[] get(char[] token, int length) {
    AtomicReferenceArray<char[]> table = slots;
    for (int at = home(token, length); ; at = at + 1 & (1 << BITS) - 1) {
      char[] packed = table.get(at);
      if (packed == null || Packed.isOf(packed, token, length)) {
        return packed;
      }
    }
  }

  void keep(char[] token, int length, char[] packed) {
    if (bytes.addAndGet(OVERHEAD + Character.BYTES * packed.length) > MAX_BYTES) {
      forget();
    }
    AtomicReferenceArray<char[]> table = slots;
    int at = home(token, length);
    while (!table.compareAndSet(at, null, packed)) {
      at = at + 1 & (1 << BITS) - 1;
    }
  }

  private synchronized void forget() {
    if (bytes.get() > MAX_BYTES) {
      slots = new AtomicReferenceArray<>(1 << BITS);
      bytes.set(0);
    }
  }

  private static int home(char[] token, int length) {
    int hash = 0;
    for (int at = 0; at < length; at++) {
      hash = (hash + token[at]) * 0x9E3779B1;
    }
    return hash >>> 32 - BITS;
  }
}
