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
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
 * decompounder, and of two passes each with the standard tokenizer and with ours. The sides take turns on slices of
 * the documents, so that a busy machine slows them alike. Each round starts with no word remembered.
 */
public final class Filters {
  private static final int SLICES = 32;

  private Filters() {}

  public static void main(String[] arguments) throws IOException {
    CharArraySet dictionary = new CharArraySet(Files.readAllLines(Path.of(arguments[1])), false);
    List<String> documents = Files.readAllLines(Path.of(arguments[2]));
    UnaryOperator<TokenStream> theirs =
        words -> new DictionaryCompoundWordTokenFilter(new LowerCaseFilter(words), dictionary);
    seconds(new StandardTokenizer(), theirs, slice(documents, 0));
    System.out.println(heapGrowth(documents));
    for (int round = 0; round < Integer.parseInt(arguments[0]); round++) {
      // Rules that it has not seen, even a comment, give a splitter with an empty memory.
      Splitter first = Splitter.of(null).withRules(List.of("# first " + round), "");
      Splitter second = Splitter.of(null).withRules(List.of("# second " + round), "");
      double[] sums = new double[5];
      for (int number = 0; number < SLICES; number++) {
        List<String> some = slice(documents, number);
        sums[0] += seconds(new StandardTokenizer(), theirs, some);
        for (int pass = 0; pass < 2; pass++) {
          sums[1 + pass] += seconds(new StandardTokenizer(), ours(first), some);
        }
        for (int pass = 0; pass < 2; pass++) {
          sums[3 + pass] += seconds(new FugeTokenizer(second), ours(second), some);
        }
      }
      System.out.println(Arrays.stream(sums).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }
  }

  private static UnaryOperator<TokenStream> ours(Splitter splitter) {
    return words -> new FugeFilter(words, splitter, Mode.INDEX);
  }

  private static List<String> slice(List<String> documents, int number) {
    return documents.subList(documents.size() * number / SLICES, documents.size() * (number + 1) / SLICES);
  }

  private static long heapGrowth(List<String> documents) throws IOException {
    long before = heap();
    long most = 0;
    Splitter splitter = Splitter.of(null);
    for (int number = 0; number < SLICES; number++) {
      seconds(new FugeTokenizer(splitter), ours(splitter), slice(documents, number));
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
