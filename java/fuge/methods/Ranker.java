package fuge.methods;

import fuge.Options;
import fuge.language.Affixes;
import fuge.methods.corpus.Method;
import fuge.words.Analysis;
import fuge.words.Cut;
import fuge.words.Folding;
import fuge.words.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** From a word as it was given to its best analysis, as in methods/ranker.py. */
public final class Ranker {
  private final Options options;
  private final Affixes affixes;
  private final Method method;

  public Ranker(Options options, Affixes affixes, Method method) {
    this.options = options;
    this.affixes = affixes;
    this.method = method;
  }

  /** Linkers are told from their parts only if `linkers` is set. */
  public Analysis analyse(Text word, boolean linkers) {
    Folding folding = word.length() <= Analysis.MAX_WORD ? new Folding(word) : null;
    if (folding == null || folding.folded.length() > Analysis.MAX_WORD) {
      return new Analysis(word, List.of());
    }
    List<Cut> cuts = new ArrayList<>();
    if (folding.folded.isAlpha()) {
      boolean capital = Folding.isCapitalised(word);
      cuts.addAll(method.cuts(folding.folded, capital, options.forceSplit, at -> folding.offsets[at] < 0, linkers));
    } else {
      cutJoined(word, folding, linkers, cuts);
    }
    cuts.replaceAll(cut -> cut.unfolded(folding.offsets));
    return new Analysis(word, cuts);
  }

  /** A word with hyphens, digits or punctuation has its joints, and each run's own cuts. */
  private void cutJoined(Text word, Folding folding, boolean linkers, List<Cut> cuts) {
    List<int[]> runs = Joints.letterRuns(folding.folded);
    if (runs.isEmpty()) {
      return;
    }
    int[] offsets = folding.offsets;
    cuts.addAll(Joints.joints(folding.folded, runs.get(runs.size() - 1)[1], affixes));
    cuts.removeIf(cut -> offsets[cut.at] < 0);
    boolean hasJoints = !cuts.isEmpty();
    int[] longest = runs.stream().reduce((a, b) -> b[1] - b[0] > a[1] - a[0] ? b : a).orElseThrow();
    if (options.isTop()) {
      cuts.subList(0, Math.max(0, cuts.size() - 1)).clear();
      runs = hasJoints ? List.of() : List.of(longest);
    }
    for (int[] run : runs) {
      int start = run[0];
      Text letters = folding.folded.slice(start, run[1]);
      boolean capital = offsets[start] >= 0 && Folding.isCapitalised(word.from(offsets[start]));
      boolean force = options.forceSplit && !hasJoints && run == longest;
      for (Cut cut : method.cuts(letters, capital, force, at -> offsets[start + at] < 0, linkers)) {
        cuts.add(new Cut(start + cut.linkerAt, start + cut.at));
      }
    }
    cuts.sort(Comparator.comparingInt(cut -> cut.at));
  }
}
