import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.compound.DictionaryCompoundWordTokenFilter;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Lucene's decompounder behind a pipe. Each line in is words joined by tabs, and gets one line out.
 *
 * <p>The first line is the dictionary. The answer to a later one is the nanoseconds that it took,
 * and for each word a tab, the word in lower case and its subwords, joined by spaces.
 */
public class Decompound {
  // Lucene's defaults, but for the shortest subword, which is that of the dictionary.
  static final int MIN_WORD = 5, MIN_SUBWORD = 4, MAX_SUBWORD = 15;

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    CharArraySet dictionary = new CharArraySet(Arrays.asList(in.readLine().split("\t")), false);
    Tokenizer source = new KeywordTokenizer();
    TokenStream tokens =
        new DictionaryCompoundWordTokenFilter(
            new LowerCaseFilter(source), dictionary, MIN_WORD, MIN_SUBWORD, MAX_SUBWORD, false);
    CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
    out.println("ready");
    for (String line; (line = in.readLine()) != null; ) {
      String[] words = line.split("\t", -1);
      StringBuilder answer = new StringBuilder();
      long start = System.nanoTime();
      for (String word : words) {
        source.setReader(new StringReader(word));
        tokens.reset();
        answer.append('\t');
        while (tokens.incrementToken()) {
          answer.append(term.buffer(), 0, term.length()).append(' ');
        }
        tokens.end();
        tokens.close();
      }
      out.println((System.nanoTime() - start) + answer.toString());
    }
  }
}
