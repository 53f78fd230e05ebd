package fuge.methods.corpus;

import static fuge.methods.corpus.Layout.FREQUENCY;
import static fuge.methods.corpus.Layout.GAIN_OFFSET;
import static fuge.methods.corpus.Layout.HEAD_GAIN;
import static fuge.methods.corpus.Layout.LINKER;
import static fuge.methods.corpus.Layout.MARGIN;
import static fuge.methods.corpus.Layout.MAX_PIECE;
import static fuge.methods.corpus.Layout.MIN_PART;
import static fuge.methods.corpus.Layout.MIN_STEM;
import static fuge.methods.corpus.Layout.MODIFIER_GAIN;
import static fuge.methods.corpus.Layout.ROW_BITS;

import fuge.index.Index;
import fuge.index.Table;
import fuge.words.Analysis;
import fuge.words.Text;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Every piece in one word, and the best path to and from each position, as in kernel/lattice.py. */
final class Lattice {
  static final int ROW = MAX_PIECE + 1;
  static final int POSITIONS = Analysis.MAX_WORD + 4;
  private static final int UNKNOWN_COST = 16;
  private static final int LINKER_COST = 8;
  private static final int ENDING_COST = 8;
  private static final int MAX_ENDING = 4;
  private static final int NO_PATH = -10000;

  final boolean[] open = new boolean[POSITIONS];
  final int[] linkers = new int[POSITIONS];
  final long[] spans = new long[POSITIONS * ROW];
  final int[] found = new int[POSITIONS * ROW];
  final int[] firstFound = new int[POSITIONS];
  final int[] forward = new int[POSITIONS];
  final int[] backward = new int[POSITIONS];
  final int[] nearLeft = new int[POSITIONS];
  final int[] nearRight = new int[POSITIONS];
  int size;
  int stripped;
  boolean shared;

  private final Table table;
  private final Table likelyParts;
  private final ByteBuffer own;
  private final boolean[] endsLinker = new boolean[256];
  private final int[] linkerLengths;
  private final long[] linkerKeys;
  private final long[] powers;
  private final long[] inversePowers;
  private final boolean sharedLetters;
  private final int[] letters = new int[POSITIONS + 2 * MARGIN];
  private final long[] sums = new long[POSITIONS];
  private final int[] onward = new int[POSITIONS];
  private final int[] rest = new int[POSITIONS];
  private final int[] nearScore = new int[POSITIONS];
  private int foundCount;

  Lattice(Index index) {
    table = new Table(index.array("slots"), index.array("sieve"), 2 * ROW_BITS);
    likelyParts = new Table(index.array("slots"), index.array("part_sieve"), 2 * ROW_BITS);
    own = index.array("own");
    for (int low : index.ints("linker_ends")) {
      endsLinker[low] = true;
    }
    linkerLengths = index.ints("linker_lengths");
    linkerKeys = index.longs("linker_keys");
    powers = index.longs("powers");
    inversePowers = index.longs("inverse_powers");
    sharedLetters = index.facts.get("shared_letters").isTrue();
  }

  void write(Text word) {
    size = word.length();
    for (int at = 0; at < size; at++) {
      letters[MARGIN + at] = word.at(at);
      sums[at + 1] = sums[at] + word.at(at) * powers[at + 1];
    }
    Arrays.fill(letters, MARGIN + size, 2 * MARGIN + size, 0);
  }

  int letter(int at) {
    return letters[MARGIN + at];
  }

  long key(int start, int end) {
    return (sums[end] - sums[start]) * inversePowers[start];
  }

  int fact(long piece, int field) {
    return own.get(16 * ((int) piece & (1 << ROW_BITS) - 1) + field) & 255;
  }

  long piece(int start, int end) {
    return end - start <= MAX_PIECE ? spans[start * ROW + end - start] : 0;
  }

  void findPieces() {
    for (int k = 0; k < foundCount; k++) {
      spans[found[k]] = 0;
    }
    int count = 0;
    for (int end = MIN_PART; end <= Math.min(MAX_PIECE, size); end++) {
      count += offer(table, count, 0, end);
    }
    for (int start = 1; start < size; start++) {
      for (int end = start + MIN_STEM; open[start] && end < Math.min(start + ROW, size); end++) {
        count += offer(likelyParts, count, start, end);
      }
      if (size - start <= MAX_PIECE) {
        count += offer(table, count, start, size);
      }
    }
    for (int end = 0; end <= size; end++) {
      linkers[end] = linkersEndingAt(end);
    }
    foundCount = 0;
    for (int k = 0; k < count; k++) {
      int span = found[k];
      spans[span] = table.number(key(span / ROW, span / ROW + span % ROW));
      found[foundCount] = span;
      foundCount += Long.signum(spans[span]);
    }
    for (int start = 0, k = 0; start <= size; start++) {
      while (k < foundCount && found[k] < start * ROW) {
        k++;
      }
      firstFound[start] = k;
    }
  }

  void findPaths() {
    for (int at = 0; at <= size; at++) {
      forward[at] = backward[at] = rest[at] = -UNKNOWN_COST;
      onward[at] = 0;
      for (int length = 1; length < Math.min(MAX_ENDING, size - at); length++) {
        onward[at] |= linkers[at + length] & 1 << length;
      }
      nearScore[at] = NO_PATH;
      nearLeft[at] = nearRight[at] = at;
    }
    forward[0] = 0;
    walkForward();
    walkBackward();
  }

  /** The piece that these letters stand for before a cut. Sets `shared` and `stripped` to say how. */
  long modifier(int start, int end) {
    long piece = piece(start, end);
    shared = false;
    stripped = 0;
    if (sharedLetters && end - start >= MIN_PART && letter(end - 1) == letter(end)) {
      long doubled = piece(start, end + 1);
      if (fact(doubled, FREQUENCY) > fact(piece, FREQUENCY)) {
        shared = true;
        return doubled;
      }
    }
    if (piece == 0 && linkers[end] != 0) {
      for (int length = 1; length < Math.min(MAX_ENDING, end - start - MIN_STEM + 1); length++) {
        long stem = piece(start, end - length);
        if ((linkers[end] >> length & 1) != 0 && fact(stem, FREQUENCY) > fact(piece, FREQUENCY)) {
          piece = stem;
          stripped = length;
        }
      }
    }
    return piece;
  }

  /** How many of a modifier's last letters are a linker, by the longest piece that it ends in. */
  int linkerLength(int start, int end) {
    for (int at = Math.max(start, end - MAX_PIECE); at < Math.max(end - MIN_STEM, start + 1); at++) {
      long piece = table.number(key(at, end));
      if (piece != 0 && (at == start || fact(piece, FREQUENCY) > 0 || fact(piece, LINKER) > 0)) {
        return Math.min(fact(piece, LINKER), end - at - 1);
      }
      for (int k = 0; k < linkerKeys.length; k++) {
        int stemEnd = end - linkerLengths[k];
        if (stemEnd - at >= MIN_STEM
            && key(stemEnd, end) == linkerKeys[k]
            && fact(table.number(key(at, stemEnd)), FREQUENCY) > 0) {
          return end - stemEnd;
        }
      }
    }
    return 0;
  }

  private int linkersEndingAt(int end) {
    int lengths = 0;
    for (int k = 0; endsLinker[letter(end - 1) & 255] && k < linkerKeys.length; k++) {
      int length = linkerLengths[k];
      if (end - length >= MIN_STEM && key(end - length, end) == linkerKeys[k]) {
        lengths |= 1 << length;
      }
    }
    return lengths;
  }

  /** Notes a substring as the k-th, and returns 1 if it passes the sieve. */
  private int offer(Table sieve, int k, int start, int end) {
    found[k] = start * ROW + end - start;
    return sieve.mayHold(key(start, end)) ? 1 : 0;
  }

  private void walkForward() {
    for (int start = 0; start < size - MIN_PART; start = Math.max(start + 1, MIN_PART)) {
      for (int k = firstFound[start]; k < firstFound[start + 1]; k++) {
        int end = start + found[k] - start * ROW;
        int score = forward[start] + fact(spans[found[k]], MODIFIER_GAIN) - GAIN_OFFSET;
        reach(start, end, score);
        for (int length = 1; end - start >= MIN_STEM && length < MAX_ENDING; length++) {
          if ((onward[end] >> length & 1) != 0) {
            reach(start, end + length, score - LINKER_COST);
          }
        }
      }
    }
  }

  private void reach(int start, int end, int score) {
    forward[end] = Math.max(forward[end], score);
    if (start > 0 && score > nearScore[end]) {
      nearScore[end] = score;
      nearLeft[end] = start;
    }
  }

  private void walkBackward() {
    for (int start = size - MIN_PART; start >= 0; start--) {
      int near = NO_PATH;
      for (int k = firstFound[start]; k < firstFound[start + 1]; k++) {
        int end = start + found[k] - start * ROW;
        int score = fact(spans[found[k]], HEAD_GAIN) - GAIN_OFFSET;
        if (end < size) {
          int asModifier = fact(spans[found[k]], MODIFIER_GAIN) - GAIN_OFFSET + rest[end];
          score = size - end <= MAX_ENDING ? Math.max(asModifier, score - ENDING_COST) : asModifier;
          if (score > near) {
            near = score;
            nearRight[start] = end;
          }
        }
        backward[start] = Math.max(backward[start], score);
      }
      rest[start] = backward[start];
      for (int length = 1; length < MAX_ENDING; length++) {
        if ((onward[start] >> length & 1) != 0) {
          rest[start] = Math.max(rest[start], backward[start + length] - LINKER_COST);
        }
      }
    }
  }
}
