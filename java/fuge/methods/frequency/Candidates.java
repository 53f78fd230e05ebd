package fuge.methods.frequency;

import fuge.index.Index;
import fuge.index.Json;
import fuge.index.Table;
import fuge.language.Affixes;
import fuge.words.Text;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the user's rules ask of methods/frequency/candidates.py: which letters are a word, or a first part. */
public final class Candidates {
  private static final int MIN_PART = 3;
  private static final int MIN_SHORTENED = 4;
  private static final int MAX_ENDINGS = 2;
  private static final int MIN_STEM = 4;

  private final Affixes affixes;
  private final Table table;
  private final ByteBuffer counts;
  private final int minFrequency;
  private final int reach;
  private final double[] least;
  private final Set<Text> closedClass;
  private final Set<Text> wordEndings;

  public Candidates(Index index, Affixes affixes) {
    this.affixes = affixes;
    table = new Table(index, "");
    counts = index.array("counts");
    minFrequency = index.facts.get("min_freq").integer();
    reach = index.facts.get("reach").integer();
    least = index.facts.get("least").items().stream().mapToDouble(Json::number).toArray();
    closedClass = Affixes.set(index.facts.get("closed_class"));
    wordEndings = Affixes.set(index.facts.get("word_endings"));
  }

  /** The known word that `form` is, or else is made from by the fewest letters of endings. Otherwise it is empty. */
  public Text base(Text form) {
    return base(form, MAX_ENDINGS);
  }

  /** If the letters may start a compound, where their linker starts. Otherwise 0. */
  public int modifier(Text text) {
    if (text.length() < MIN_PART || text.length() > reach || (frequency(text) > 0 && closedClass.contains(text))) {
      return 0;
    }
    List<Text> forms = new ArrayList<>(List.of(text));
    List<Integer> linkers = new ArrayList<>(List.of(0));
    for (Text linker : affixes.linkers) {
      if (text.endsWith(linker) && text.length() - linker.length() >= MIN_PART) {
        forms.add(text.less(linker.length()));
        linkers.add(linker.length());
      }
    }
    if (text.length() >= MIN_SHORTENED && forms.stream().skip(1).allMatch(stem -> frequency(stem) == 0)) {
      for (Text lost : affixes.lostEndings) {
        forms.add(text.plus(lost));
        linkers.add(0);
      }
      for (Text[] replaced : affixes.replacedEndings) {
        if (text.endsWith(replaced[1])) {
          forms.add(text.less(replaced[1].length()).plus(replaced[0]));
          linkers.add(affixes.linkers.contains(replaced[1]) ? replaced[1].length() : 0);
        }
      }
    }
    int linkerAt = 0;
    double most = 0;
    for (int k = 0; k < forms.size(); k++) {
      Text stem = forms.get(k);
      double frequency = frequency(stem);
      boolean isRare = stem.length() < least.length && frequency < least[stem.length()];
      if (frequency > most && !isRare && !closedClass.contains(stem)) {
        most = frequency;
        linkerAt = text.length() - linkers.get(k);
      }
    }
    return linkerAt;
  }

  private Text base(Text form, int endings) {
    if (frequency(form) > 0) {
      return form;
    }
    Text best = Text.EMPTY;
    for (int cut = form.length() - 1; endings > 0 && cut >= MIN_STEM; cut--) {
      Text base = wordEndings.contains(form.from(cut)) ? base(form.upTo(cut), endings - 1) : Text.EMPTY;
      best = base.length() > best.length() ? base : best;
    }
    return best;
  }

  private double frequency(Text word) {
    double count = counts.getFloat(Float.BYTES * (int) table.number(word.key()));
    return count >= minFrequency ? count : 0;
  }
}
