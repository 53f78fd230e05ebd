package fuge.methods.corpus;

import static fuge.methods.corpus.Layout.ANSWERED;
import static fuge.methods.corpus.Layout.ONLY_SMALL;

import fuge.Options;
import fuge.index.Index;
import fuge.index.Table;
import fuge.words.Cut;
import fuge.words.Text;
import java.util.List;
import java.util.function.IntPredicate;

/** The method `corpus`: the answer that the index holds for a common word, or else the decoder's. */
public final class Method {
  private final Table answers;
  private final boolean useAnswers;
  private final ThreadLocal<Decoder> decoders;

  public Method(Index index, Options options) {
    answers = new Table(index, "answer_");
    useAnswers = options.depth.equals("auto") && options.useVectors && Double.isNaN(options.threshold);
    Network gate = new Network(index, "gate");
    Network cut = new Network(index, "cut");
    Network middle = new Network(index, "middle");
    decoders = ThreadLocal.withInitial(() -> new Decoder(index, options, gate, cut, middle));
  }

  /** The cuts of one run of folded letters. Their linkers are found only if `linkers` is set. */
  public List<Cut> cuts(Text letters, boolean capital, boolean force, IntPredicate isBarred, boolean linkers) {
    if (letters.length() < 2 * Layout.MIN_PART) {
      return List.of();
    }
    int[] path = force ? null : stored(letters, capital, isBarred);
    if (path != null && path.length == 0) {
      return List.of();
    }
    Decoder decoder = decoders.get();
    if (path == null) {
      path = decoder.decide(letters, capital, force, isBarred);
    } else {
      decoder.load(letters);
    }
    return decoder.cuts(path, linkers);
  }

  /** The path that the index holds, or null if it holds none that fits. */
  private int[] stored(Text letters, boolean capital, IntPredicate isBarred) {
    int answer = useAnswers ? (int) answers.number(letters.key()) : 0;
    if (answer == 0 || (capital && (answer & ONLY_SMALL) != 0)) {
      return null;
    }
    answer &= ~(ANSWERED | ONLY_SMALL);
    int[] path = new int[Integer.bitCount(answer)];
    for (int k = 0; k < path.length; k++, answer &= answer - 1) {
      path[k] = Integer.numberOfTrailingZeros(answer);
      if (path[k] >= letters.length() || isBarred.test(path[k])) {
        return null;
      }
    }
    return path;
  }
}
