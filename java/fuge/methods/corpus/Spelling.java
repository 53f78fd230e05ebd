package fuge.methods.corpus;

import fuge.index.Index;
import fuge.words.Ints;
import fuge.words.Text;

/** Puts back the letters that were typed as two, as in kernel/spelling.py. */
final class Spelling {
  private static final int MAX_SITES = 12;
  private static final int FAR_COMMONER = 4 * Layout.LOG_SCALE;
  private static final int RESPELT_GAIN = 7;

  private final Lattice lattice;
  private final Screen screen;
  private final int[] pairs;
  private final int[] places = new int[Lattice.POSITIONS];
  private final int[] sites = new int[MAX_SITES];
  private final int[] proper = new int[MAX_SITES];
  private Text typed;
  private int count;

  Spelling(Index index, Lattice lattice, Screen screen) {
    this.lattice = lattice;
    this.screen = screen;
    pairs = index.ints("typed");
  }

  /** Writes the word's best spelling into the lattice. */
  void choose(Text word) {
    keep(word);
    findSites();
    if (count == 0) {
      return;
    }
    int chosen = 0;
    for (int k = 0; k < count; k++) {
      chosen |= (chosen & overlapping(k)) == 0 ? 1 << k : 0;
    }
    int best = score(chosen);
    for (int k = 0; k < count; k++) {
      int tried = (chosen ^ 1 << k) & ~overlapping(k);
      int score = tried == 0 ? best : score(tried);
      if (score > best) {
        chosen = tried;
        best = score;
      }
    }
    if (best > score(0)) {
      write(chosen);
    }
  }

  /** Writes the word into the lattice as it is. */
  void keep(Text word) {
    typed = word;
    lattice.write(word);
  }

  /** Where a position of the lattice's word is in the word as it was typed. */
  int place(int at) {
    return lattice.size < typed.length() ? places[at] : at;
  }

  private void findSites() {
    count = 0;
    for (int at = 0; at < typed.length() - 1; at++) {
      for (int pair = 0; pair < pairs.length; pair += 3) {
        boolean isSite = typed.at(at) == pairs[pair + 1] && typed.at(at + 1) == pairs[pair + 2];
        if (isSite && count < MAX_SITES && isPlausible(at, pairs[pair] & 0xFFFF)) {
          sites[count] = at;
          proper[count++] = pairs[pair];
        }
      }
    }
  }

  private boolean isPlausible(int at, long letter) {
    long asTyped = letter(at - 1) << 48 | letter(at) << 32 | letter(at + 1) << 16 | letter(at + 2);
    long before = letter(at - 2) << 48 | letter(at - 1) << 32 | letter << 16 | letter(at + 2);
    long after = letter(at - 1) << 48 | letter << 32 | letter(at + 2) << 16 | letter(at + 3);
    return screen.seen(asTyped) < Math.max(screen.seen(before), screen.seen(after)) + FAR_COMMONER;
  }

  private long letter(int at) {
    return lattice.letter(at) & 0xFFFF;
  }

  private int overlapping(int k) {
    int bits = 0;
    for (int other = 0; other < count; other++) {
      bits |= other != k && Math.abs(sites[other] - sites[k]) <= 1 ? 1 << other : 0;
    }
    return bits;
  }

  private void write(int chosen) {
    Ints respelt = new Ints(typed.length());
    int size = 0;
    for (int at = 0; at < typed.length(); size++) {
      places[size] = at;
      int letter = typed.at(at++);
      for (int k = 0; k < count; k++) {
        if ((chosen >> k & 1) != 0 && sites[k] == places[size]) {
          letter = proper[k];
          at++;
        }
      }
      respelt.add(letter);
    }
    places[size] = typed.length();
    lattice.write(respelt.toText());
  }

  private int score(int chosen) {
    write(chosen);
    screen.run(false);
    lattice.findPieces();
    lattice.findPaths();
    return lattice.backward[0] + RESPELT_GAIN * (typed.length() - lattice.size);
  }
}
