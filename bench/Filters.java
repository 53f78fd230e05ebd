import fuge.Splitter;
import fuge.lucene.FugeFilter;
import fuge.lucene.FugeTokenizer;
import fuge.lucene.Mode;
import java.io.IOException;
import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.compound.DictionaryCompoundWordTokenFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;

/**
 * Our filter beside Lucene's decompounder. The arguments are the rounds, a dictionary, and a document for each line.
 *
 * <p>It prints the most that the heap grew, in bytes. Then come, for each round, the processor seconds of the
 * decompounder, and of two passes each with the standard tokenizer and with ours. A first pass remembers no word yet.
 */
public final class Filters {
  private static final int SAMPLES = 16;

  private Filters() {}

  public static void main(String[] arguments) throws IOException {
    CharArraySet dictionary = new CharArraySet(Files.readAllLines(Path.of(arguments[1])), false);
    List<String> documents = Files.readAllLines(Path.of(arguments[2]));
    UnaryOperator<TokenStream> theirs =
        words -> new DictionaryCompoundWordTokenFilter(new LowerCaseFilter(words), dictionary);
    seconds(new StandardTokenizer(), theirs, documents);
    System.out.println(heapGrowth(documents));
    for (int round = 0; round < Integer.parseInt(arguments[0]); round++) {
      System.out.print(seconds(new StandardTokenizer(), theirs, documents));
      for (boolean isStandard : new boolean[] {true, false}) {
        // Rules that it has not seen, even a comment, give a splitter with an empty memory.
        Splitter splitter = Splitter.of(null).withRules(List.of("# " + round + isStandard), "");
        for (int pass = 0; pass < 2; pass++) {
          Tokenizer tokenizer = isStandard ? new StandardTokenizer() : new FugeTokenizer(splitter);
          System.out.print(" " + seconds(tokenizer, words -> new FugeFilter(words, splitter, Mode.INDEX), documents));
        }
      }
      System.out.println();
    }
  }

  private static long heapGrowth(List<String> documents) throws IOException {
    long before = heap();
    long most = 0;
    Splitter splitter = Splitter.of(null);
    for (int sample = 0; sample < SAMPLES; sample++) {
      int size = documents.size();
      List<String> some = documents.subList(size * sample / SAMPLES, size * (sample + 1) / SAMPLES);
      seconds(new FugeTokenizer(splitter), words -> new FugeFilter(words, splitter, Mode.INDEX), some);
      most = Math.max(most, heap() - before);
    }
    Reference.reachabilityFence(documents);
    return most;
  }

  private static long heap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static double seconds(Tokenizer tokenizer, UnaryOperator<TokenStream> filter, List<String> documents)
      throws IOException {
    TokenStream stream = filter.apply(tokenizer);
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (String document : documents) {
      tokenizer.setReader(new StringReader(document));
      stream.reset();
      while (stream.incrementToken()) {
        continue;
      }
      stream.end();
      stream.close();
    }
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }
}
