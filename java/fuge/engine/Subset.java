package fuge.engine;

import java.nio.LongBuffer;

/** What `subset.py` gives the engine. The other classes of this package are translated from Python. */
public final class Subset {
  public static final int LOWEST = -(1 << 29);

  private static int unlikely;

  private Subset() {}

  public static int field(long number, int shift, int bits) {
    return (int) (number >> shift & (1L << bits) - 1);
  }

  public static boolean has(long number, int bit) {
    return (number >> bit & 1) != 0;
  }

  /** Java has no prefetch. A read must stay if a branch depends on it, and the processor does not wait for that. */
  public static void prefetch(LongBuffer table, int at) {
    if (table.get(at) == Long.MIN_VALUE) {
      unlikely++;
    }
  }
}
