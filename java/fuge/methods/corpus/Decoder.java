package fuge.methods.corpus;

import static fuge.methods.corpus.Layout.FORCE_SLACK;
import static fuge.methods.corpus.Layout.MIN_PART;
import static fuge.methods.corpus.Layout.SCORE_UNIT;

import fuge.Options;
import fuge.index.Index;
import fuge.words.Cut;
import fuge.words.Ints;
import fuge.words.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Scores the cuts of a word and finds its best path, as in kernel/decoder.py. Each thread needs its own. */
final class Decoder {
  private static final int MAX_CUTS = 32;
  private static final int NO_PATH = -(1 << 30);
  // A path is one number: its score times this, less a bit for each cut. Of equal scores, the later cuts then win.
  private static final long SCORE_PLACE = 1L << 32;

  private final Options options;
  private final Network gate;
  private final Network cutNetwork;
  private final Network middleNetwork;
  private final Evidence evidence;
  private final Lattice lattice;
  private final Spelling spelling;
  private final int depth;
  private final int[] active = new int[Layout.NETWORK_VALUES];
  private final int[] gates = new int[Lattice.POSITIONS];
  private final int[] cuts = new int[MAX_CUTS];
  private final int[] scores = new int[3 * MAX_CUTS];
  private final int[][] middles = new int[MAX_CUTS][MAX_CUTS];
  private final long[] best = new long[MAX_CUTS];
  private int count;

  Decoder(Index index, Options options, Network gate, Network cutNetwork, Network middleNetwork) {
    this.options = options;
    this.gate = gate;
    this.cutNetwork = cutNetwork;
    this.middleNetwork = middleNetwork;
    evidence = new Evidence(index, options.useVectors);
    lattice = evidence.lattice;
    spelling = new Spelling(index, lattice, evidence.screen);
    depth = List.of("auto", "full", "top").indexOf(options.depth);
  }

  /** The best path. Its positions are those of the word in its proper spelling, which `cuts` takes. */
  int[] decide(Text letters, boolean capital, boolean force, IntPredicate isBarred) {
    spelling.choose(letters);
    evidence.capital = capital;
    scoreCuts(force, isBarred);
    long winner = NO_PATH * SCORE_PLACE;
    for (int b = 0; b < count; b++) {
      best[b] = scores[3 * b + 1] * SCORE_PLACE;
      for (int a = 0; a < b; a++) {
        if (mayFollow(a, b)) {
          evidence.showMiddle(cuts[a], cuts[b]);
          middles[a][b] = evidence.values[middleNetwork.run(evidence.values, active) + depth];
          best[b] = Math.max(best[b], best[a] + middles[a][b] * SCORE_PLACE);
        }
      }
      best[b] += scores[3 * b] * SCORE_PLACE - (SCORE_PLACE >> b + 1);
      winner = Math.max(winner, best[b] + scores[3 * b + 2] * SCORE_PLACE);
    }
    boolean isSplit = force || (Double.isNaN(options.threshold) ? winner > 0 : confidence(winner) >= options.threshold);
    Ints path = new Ints(count);
    for (int b = 0; isSplit && b < count; b++) {
      if ((-winner & SCORE_PLACE >> b + 1) != 0) {
        path.add(cuts[b]);
      }
    }
    return path.toArray();
  }

  /** Takes a word whose path the index holds. */
  void load(Text letters) {
    spelling.keep(letters);
  }

  /** The cuts of a path through the last word, in the letters that were typed. */
  List<Cut> cuts(int[] path, boolean linkers) {
    List<Cut> found = new ArrayList<>(path.length);
    int previous = 0;
    for (int at : path) {
      int linker = linkers ? lattice.linkerLength(previous, at) : 0;
      found.add(new Cut(spelling.place(at - linker), spelling.place(at)));
      previous = at;
    }
    return found;
  }

  private void scoreCuts(boolean force, IntPredicate isBarred) {
    count = 0;
    if (!evidence.prepare(force)) {
      return;
    }
    int last = lattice.size - MIN_PART;
    int highest = NO_PATH;
    for (int at = MIN_PART; at <= last; at++) {
      gates[at] = NO_PATH;
      if (lattice.open[at]) {
        evidence.showPosition(at);
        gates[at] = evidence.values[gate.run(evidence.values, active)];
        highest = Math.max(highest, gates[at]);
      }
    }
    int bar = force ? Math.min(0, highest - FORCE_SLACK) : 0;
    while (passing(bar, last) > MAX_CUTS) {
      bar += 32;
    }
    for (int at = MIN_PART; at <= last; at++) {
      if (gates[at] >= bar && !isBarred.test(spelling.place(at))) {
        evidence.showCut(at);
        System.arraycopy(evidence.values, cutNetwork.run(evidence.values, active) + 3 * depth, scores, 3 * count, 3);
        cuts[count++] = at;
      }
    }
  }

  private int passing(int bar, int last) {
    int passing = 0;
    for (int at = MIN_PART; at <= last; at++) {
      passing += gates[at] >= bar ? 1 : 0;
    }
    return passing;
  }

  private boolean mayFollow(int a, int b) {
    return !options.isTop() && cuts[b] - cuts[a] >= MIN_PART;
  }

  /** A path's share of the odds of all paths and of the whole word, as in methods/paths.py. */
  private double confidence(long path) {
    double[] totals = new double[count];
    double total = 0;
    for (int b = 0; b < count; b++) {
      totals[b] = logOdds(scores[3 * b] + scores[3 * b + 1]);
      for (int a = 0; a < b; a++) {
        if (mayFollow(a, b)) {
          totals[b] = logSum(totals[b], totals[a] + logOdds(scores[3 * b] + middles[a][b]));
        }
      }
      total = logSum(total, totals[b] + logOdds(scores[3 * b + 2]));
    }
    return Math.exp(logOdds(-Math.floorDiv(-path, SCORE_PLACE)) - total);
  }

  private static double logOdds(long score) {
    return (double) score / SCORE_UNIT;
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
