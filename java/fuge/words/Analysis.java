package fuge.words;

import java.util.ArrayList;
import java.util.List;

/** A word and its cuts, as in words/analysis.py. */
public final class Analysis {
  /** Longer words pass through whole. */
  public static final int MAX_WORD = 250;

  public final Text word;
  public final List<Cut> cuts;

  public Analysis(Text word, List<Cut> cuts) {
    this.word = word;
    this.cuts = cuts;
  }

  /** Each part with its linker. Joined, they are the word. */
  public List<Text> segments() {
    if (cuts.isEmpty()) {
      return List.of(word);
    }
    List<Text> segments = new ArrayList<>(cuts.size() + 1);
    int start = 0;
    for (Cut cut : cuts) {
      segments.add(word.slice(start, cut.at));
      start = cut.at;
    }
    segments.add(word.from(start));
    return segments;
  }

  /** The notation: Lösung|s+mittel. */
  @Override
  public String toString() {
    StringBuilder notation = new StringBuilder();
    int start = 0;
    for (Cut cut : cuts) {
      notation.append(escaped(start, cut.linkerAt)).append(cut.linkerAt < cut.at ? "|" : "");
      notation.append(escaped(cut.linkerAt, cut.at)).append('+');
      start = cut.at;
    }
    return notation + escaped(start, word.length());
  }

  private String escaped(int start, int end) {
    return word.slice(start, end).toString().replace("\\", "\\\\").replace("+", "\\+").replace("|", "\\|");
  }
}
