package fuge.engine;

/** What `subset.py` gives the engine. The other classes of this package are translated from Python. */
public final class Subset {
  public static final int LOWEST = -(1 << 29);
  private static int unlikely;

  public static int field(long number, int shift, int bits) {
    return (int) (number >> shift & (1L << bits) - 1);
  }

  public static boolean has(long number, int bit) {
    return (number >> bit & 1) != 0;
  }

  /** Java has no prefetch, so the number is read. The branch keeps the read, and nothing waits for it. */
  public static void prefetch(long number) {
    if (number == Long.MIN_VALUE) {
      unlikely++;
    }
  }
}
