package fuge.methods.corpus;

import static fuge.methods.corpus.Lattice.ROW;
import static fuge.methods.corpus.Layout.COMPOUND;
import static fuge.methods.corpus.Layout.CUT;
import static fuge.methods.corpus.Layout.FREQUENCY;
import static fuge.methods.corpus.Layout.HEADS;
import static fuge.methods.corpus.Layout.HEAD_RATE;
import static fuge.methods.corpus.Layout.INFLECTION;
import static fuge.methods.corpus.Layout.LINKER;
import static fuge.methods.corpus.Layout.LOWER_SHARE;
import static fuge.methods.corpus.Layout.MODIFIERS;
import static fuge.methods.corpus.Layout.MODIFIER_RATE;
import static fuge.methods.corpus.Layout.PARTICLE;
import static fuge.methods.corpus.Layout.PREFIX;
import static fuge.methods.corpus.Layout.ROW_BITS;
import static fuge.methods.corpus.Layout.STARTS;
import static fuge.methods.corpus.Layout.SUFFIX;
import static fuge.methods.corpus.Layout.WITHOUT_LINKER;
import static fuge.methods.corpus.Layout.WITH_ENDING;

import fuge.index.Index;
import fuge.index.Table;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What the networks are shown, as in kernel/evidence.py. Each `show` writes their inputs to the start of `values`. */
final class Evidence {
  private static final int MIN_COVER = 5;
  private static final int STEM_LENGTH = 6;

  final Lattice lattice;
  final Screen screen;
  final int[] values = new int[Layout.NETWORK_VALUES];
  boolean capital;

  private final ByteBuffer roles;
  private final ByteBuffer shortRows;
  private final ByteBuffer vectors;
  private final Table stems;
  private final int width;
  private final int[] language;

  Evidence(Index index, boolean useVectors) {
    lattice = new Lattice(index);
    screen = new Screen(index, lattice);
    roles = index.array("roles");
    shortRows = index.array("short");
    vectors = index.array("vectors");
    stems = new Table(index, "vector_");
    width = useVectors ? index.facts.get("vector_width").integer() : 0;
    language = index.ints("language");
  }

  /** Screens the lattice's word by its letters alone. If any position passes, it fills the lattice. */
  boolean prepare(boolean force) {
    if (!screen.run(force)) {
      return false;
    }
    lattice.findPieces();
    lattice.findPaths();
    return true;
  }

  void showPosition(int at) {
    System.arraycopy(screen.inputs, 16 * at, values, 0, 16);
    int size = lattice.size;
    long left = lattice.modifier(0, at);
    long right = lattice.piece(at, size);
    long whole = lattice.piece(0, size);
    int nearStart = lattice.nearLeft[at];
    int nearEnd = lattice.nearRight[at];
    int forward = lattice.forward[at];
    int backward = lattice.backward[at];
    values[15] = toByte(32 * at);
    values[16] = toByte(32 * (size - at));
    values[17] = toByte(2 * forward + 64);
    values[18] = toByte(2 * backward + 64);
    values[19] = toByte(3 * (lattice.backward[0] - forward - backward) + 32);
    values[20] = stemFrequency(left);
    values[21] = role(left, MODIFIER_RATE);
    values[22] = role(left, MODIFIERS);
    values[23] = fact(right, FREQUENCY);
    values[24] = role(right, HEAD_RATE);
    values[25] = role(right, HEADS);
    values[26] = role(lattice.modifier(nearStart, at), MODIFIER_RATE);
    values[27] = role(lattice.piece(at, nearEnd), HEAD_RATE);
    values[28] = toByte(24 * (at - nearStart));
    values[29] = toByte(24 * (nearEnd - at));
    values[30] = fact(whole, FREQUENCY);
    values[31] = support(whole, at);
  }

  void showCut(int at) {
    showPosition(at);
    int size = lattice.size;
    int nearStart = lattice.nearLeft[at];
    int nearEnd = lattice.nearRight[at];
    long right = lattice.piece(at, size);
    long whole = lattice.piece(0, size);
    long nearRight = lattice.piece(at, nearEnd);
    long before = nearStart < at ? lattice.modifier(0, nearStart) : 0;
    long after = nearEnd > at ? lattice.piece(nearEnd, size) : 0;
    long nearLeft = lattice.modifier(nearStart, at);
    values[192] = flag(lattice.stripped > 0);
    values[193] = flag(lattice.shared);
    long left = lattice.modifier(0, at);
    values[194] = flag(lattice.stripped > 0);
    values[195] = flag(lattice.shared);
    showPiece(32, left, 0);
    showPiece(64, right, 16);
    showPiece(96, nearLeft, 0);
    showPiece(128, nearRight, 16);
    showOwn(160, whole);
    showCovers(176, at);
    values[186] = toByte(8 * size);
    values[187] = toByte(10 * at);
    values[188] = toByte(10 * (size - at));
    values[189] = flag(lattice.letter(at - 1) == lattice.letter(at));
    values[190] = flag(lattice.linkers[at] != 0);
    values[191] = 128 * (lattice.linkers[at + 1] >> 1 & 1);
    values[196] = toByte(32 * (size - nearEnd));
    values[197] = role(after, INFLECTION);
    values[198] = role(after, SUFFIX);
    values[199] = role(after, HEAD_RATE);
    values[200] = fact(after, FREQUENCY);
    values[201] = role(before, MODIFIER_RATE);
    values[202] = stemFrequency(before);
    values[203] = role(before, PREFIX) | role(before, PARTICLE);
    long stem = lattice.piece(0, Math.max(0, at - fact(left, LINKER)));
    values[204] = role(left, HEADS);
    values[205] = role(stem, HEADS);
    values[206] = role(stem, MODIFIERS);
    values[207] = role(right, MODIFIERS);
    values[208] = role(right, MODIFIER_RATE);
    values[209] = role(nearRight, MODIFIERS);
    values[210] = role(nearRight, MODIFIER_RATE);
    values[211] = role(nearRight, PREFIX) | role(nearRight, PARTICLE);
    values[212] = role(nearLeft, HEADS);
    values[213] = role(nearLeft, SUFFIX);
    values[214] = role(whole, HEADS);
    values[215] = role(whole, MODIFIERS);
    values[216] = role(nearRight, STARTS);
    values[217] = role(right, STARTS);
    values[218] = flag(at == 2);
    values[219] = flag(at == 3);
    values[220] = flag(size - at == 2);
    values[221] = flag(size - at == 3);
    values[222] = language[0];
    values[223] = language[1];
    showShort(224, left);
    showShort(226, right);
    showShort(228, nearLeft);
    showShort(230, nearRight);
    showShort(232, stem);
    values[234] = fact(stem, LOWER_SHARE);
    values[235] = language[2];
    values[236] = flag(capital && language[2] == 0);
    values[237] = screen.seenSums[at] / at;
    values[238] = (screen.seenSums[size + 1] - screen.seenSums[at]) / (size + 1 - at);
    values[239] = flag((stemFrequency(left) | stemFrequency(nearLeft)) == 0);
    values[240] = flag((fact(right, FREQUENCY) | fact(nearRight, FREQUENCY)) == 0);
    int start = left != 0 ? 0 : nearStart;
    int end = right != 0 ? size : nearEnd;
    showRival(241, start, at - 1, end);
    showRival(247, start, at + 1, end);
    showCosine(253, start, at, end);
    values[255] = flag(lattice.letter(at) == lattice.letter(at + 1));
  }

  void showMiddle(int start, int end) {
    long piece = lattice.modifier(start, end);
    showPiece(0, piece, 0);
    showRoles(32, piece, 16);
    for (int field = 0; field < 5; field++) {
      values[48 + field] = flag(end - start == 2 + field);
    }
    values[53] = toByte(12 * (end - start));
    values[54] = flag(lattice.stripped > 0);
    values[55] = flag(lattice.shared);
    long first = lattice.modifier(0, end);
    long last = lattice.piece(start, lattice.size);
    values[56] = stemFrequency(first);
    values[57] = support(first, start);
    values[58] = role(first, MODIFIERS);
    values[59] = fact(last, FREQUENCY);
    values[60] = support(last, end - start);
    values[61] = role(last, HEADS);
    values[62] = toByte(16 * start);
    values[63] = toByte(16 * (lattice.size - end));
  }

  private static int toByte(int value) {
    return Math.max(0, Math.min(value, 255));
  }

  private static int flag(boolean holds) {
    return holds ? 128 : 0;
  }

  private int fact(long piece, int field) {
    return lattice.fact(piece, field);
  }

  private int role(long piece, int field) {
    return roles.get(32 * (int) (piece >> ROW_BITS) + field) & 255;
  }

  private int stemFrequency(long piece) {
    return Math.max(fact(piece, FREQUENCY), Math.max(fact(piece, WITHOUT_LINKER), fact(piece, WITH_ENDING)));
  }

  private int support(long piece, int cut) {
    return fact(piece, CUT) == cut ? fact(piece, COMPOUND) : 0;
  }

  private void showOwn(int to, long piece) {
    for (int k = 0; k < 16; k++) {
      values[to + k] = fact(piece, k);
    }
  }

  private void showRoles(int to, long piece, int first) {
    for (int k = 0; k < 16; k++) {
      values[to + k] = role(piece, first + k);
    }
  }

  private void showPiece(int to, long piece, int role) {
    showOwn(to, piece);
    showRoles(to + 16, piece, role);
  }

  private void showShort(int to, long piece) {
    values[to] = shortRows.get(2 * (int) (piece >> ROW_BITS)) & 255;
    values[to + 1] = shortRows.get(2 * (int) (piece >> ROW_BITS) + 1) & 255;
  }

  private void showRival(int to, int start, int at, int end) {
    long modifier = start < at ? lattice.piece(start, at) : 0;
    long head = at < end ? lattice.piece(at, end) : 0;
    values[to] = role(modifier, MODIFIERS);
    values[to + 1] = role(modifier, MODIFIER_RATE);
    values[to + 2] = role(head, HEADS);
    values[to + 3] = fact(head, FREQUENCY);
    values[to + 4] = Math.min(role(modifier, MODIFIERS), role(head, HEADS));
    values[to + 5] = Math.min(stemFrequency(modifier), fact(head, FREQUENCY));
  }

  private void showCosine(int to, int start, int at, int end) {
    values[to] = 0;
    values[to + 1] = 128;
    if (width == 0 || start >= at || at >= end) {
      return;
    }
    int linker = fact(lattice.modifier(start, at), LINKER);
    int stemEnd = Math.max(start + 1, at - (lattice.stripped > 0 ? lattice.stripped : linker));
    int a = (int) stems.number(lattice.key(start, Math.min(stemEnd, start + STEM_LENGTH))) - 1;
    int b = (int) stems.number(lattice.key(at, Math.min(end, at + STEM_LENGTH))) - 1;
    if (a >= 0 && b >= 0) {
      int product = 0;
      for (int k = 0; k < width; k++) {
        product += vectors.get(a * width + k) * vectors.get(b * width + k);
      }
      values[to] = 128;
      values[to + 1] = toByte(128 + (product >> 7));
    }
  }

  private void showCovers(int to, int at) {
    Arrays.fill(values, to, to + 10, 0);
    for (int k = lattice.firstFound[Math.max(0, at - ROW)]; k < lattice.firstFound[at]; k++) {
      int start = lattice.found[k] / ROW;
      int end = start + lattice.found[k] % ROW;
      if (end <= at || end - start < MIN_COVER || end - start == lattice.size) {
        continue;
      }
      long piece = lattice.spans[lattice.found[k]];
      int frequency = fact(piece, FREQUENCY);
      int support = support(piece, at - start);
      int place = start == 0 ? to : end == lattice.size ? to + 4 : to + 8;
      int against = frequency * (255 - support) >> 8;
      if (against > values[place]) {
        values[place] = against;
        if (place < to + 8) {
          values[place + 2] = toByte(32 * (start == 0 ? end - at : at - start));
        }
      }
      if (support > values[place + 1]) {
        values[place + 1] = support;
        if (place < to + 8) {
          values[place + 3] = frequency;
        }
      }
    }
  }
}
