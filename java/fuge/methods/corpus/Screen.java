package fuge.methods.corpus;

import static fuge.methods.corpus.Lattice.POSITIONS;
import static fuge.methods.corpus.Layout.FORCE_SLACK;
import static fuge.methods.corpus.Layout.GRAM_ENDS;
import static fuge.methods.corpus.Layout.GRAM_MIXER;
import static fuge.methods.corpus.Layout.GRAM_SEEN;
import static fuge.methods.corpus.Layout.GRAM_STARTS;
import static fuge.methods.corpus.Layout.LONG_GRAM_BITS;
import static fuge.methods.corpus.Layout.MIN_PART;
import static fuge.methods.corpus.Layout.SHORT_GRAM_BITS;

import fuge.index.Index;
import java.nio.ByteBuffer;

/** The first test of a position, by the letters around it alone, as in kernel/screen.py. */
final class Screen {
  private static final int NO_SCORE = -(1 << 30);

  final int[] seenSums = new int[POSITIONS];
  final int[] inputs = new int[16 * POSITIONS];

  private final Lattice lattice;
  private final ByteBuffer grams;
  private final int[] weights;
  private final int shift;
  private final int bias;
  private final int lexiconSize;
  // The eight bytes of the window that ends here.
  private final long[] longGrams = new long[POSITIONS];
  private final long[] shortGrams = new long[POSITIONS];
  private final int[] scores = new int[POSITIONS];

  Screen(Index index, Lattice lattice) {
    this.lattice = lattice;
    grams = index.array("grams");
    weights = index.ints("screen_weights");
    shift = index.ints("screen_shape")[2];
    bias = index.ints("screen_biases")[0];
    lexiconSize = index.ints("language")[0];
  }

  /** How common four letters are. Each takes 16 bits of `window`, the last the lowest. */
  int seen(long window) {
    return field(gram(0, window, LONG_GRAM_BITS), GRAM_SEEN);
  }

  /** Marks where the lattice's word is open, and says whether it is anywhere. */
  boolean run(boolean force) {
    int size = lattice.size;
    long window = 0;
    for (int end = 0; end < size + 3; end++) {
      window = window << 16 | lattice.letter(end - 1) & 0xFFFF;
      longGrams[end] = gram(0, window, LONG_GRAM_BITS);
      shortGrams[end] = gram(1 << LONG_GRAM_BITS, window & 0xFFFFFFFFL, SHORT_GRAM_BITS);
    }
    for (int end = 1; end < size + 2; end++) {
      seenSums[end] = seenSums[end - 1] + field(longGrams[end], GRAM_SEEN);
    }
    int highest = NO_SCORE;
    for (int at = MIN_PART; at <= size - MIN_PART; at++) {
      show(at);
      int score = bias;
      for (int k = 0; k < 16; k++) {
        score += inputs[16 * at + k] * weights[k];
      }
      scores[at] = score >> shift;
      highest = Math.max(highest, scores[at]);
    }
    int bar = force ? Math.min(0, highest - FORCE_SLACK) : 0;
    for (int at = 0; at <= size; at++) {
      lattice.open[at] = at >= MIN_PART && at <= size - MIN_PART && scores[at] >= bar;
    }
    return highest >= bar && size >= 2 * MIN_PART;
  }

  private long gram(int first, long window, int bits) {
    return grams.getLong(Long.BYTES * (first + (int) (window * GRAM_MIXER >>> 64 - bits)));
  }

  private static int field(long gram, int place) {
    return (int) (gram >>> 8 * place) & 255;
  }

  private void show(int at) {
    int to = 16 * at;
    for (int offset = 0; offset < 5; offset++) {
      inputs[to + offset] = field(longGrams[at + 4 - offset], offset);
    }
    inputs[to + 5] = field(longGrams[at], GRAM_ENDS);
    inputs[to + 6] = field(longGrams[at], GRAM_SEEN);
    inputs[to + 7] = field(longGrams[at + 4], GRAM_STARTS);
    inputs[to + 8] = field(longGrams[at + 4], GRAM_SEEN);
    inputs[to + 9] = field(longGrams[at + 2], GRAM_SEEN);
    for (int offset = 0; offset < 3; offset++) {
      inputs[to + 10 + offset] = field(shortGrams[at + 2 - offset], offset);
    }
    inputs[to + 13] = field(shortGrams[at], GRAM_ENDS);
    inputs[to + 14] = field(shortGrams[at + 2], GRAM_STARTS);
    inputs[to + 15] = lexiconSize;
  }
}
