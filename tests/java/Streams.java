import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;

/**
 * The tokens of chains whose factories are loaded by name, as Solr loads them. The argument is a folder.
 *
 * <p>Its file `chains` has a chain on each line, with tabs between the steps. A step is `char`, `tokenizer` or `filter`,
 * a name, and keys and values. Its file `texts` has a text on each line, escaped as in a URL. For each chain, a line is
 * printed for each text. A token that spans several positions ends with their number. If a chain starts with the step
 * `normalize`, the line is the text as a prefix or a pattern is spelt. Threads share the analyzer, and an index with offsets checks Lucene's rules.
 */
public final class Streams {
  private Streams() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    List<String> texts = new ArrayList<>(Files.readAllLines(folder.resolve("texts")));
    texts.replaceAll(text -> URLDecoder.decode(text, StandardCharsets.UTF_8));
    for (String chain : Files.readAllLines(folder.resolve("chains"))) {
      Analyzer analyzer;
      try {
        analyzer = analyzer(folder, chain);
      } catch (IllegalArgumentException error) {
        texts.forEach(text -> System.out.println("refused " + error.getMessage()));
        continue;
      }
      if (chain.startsWith("normalize")) {
        texts.forEach(text -> System.out.println(escaped(analyzer.normalize("text", text).utf8ToString())));
        continue;
      }
      try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(analyzer))) {
        List<String> lines = texts.parallelStream().map(text -> tokens(writer, text)).collect(Collectors.toList());
        System.out.println(String.join("\n", lines));
      }
    }
  }

  private static Analyzer analyzer(Path folder, String chain) throws IOException {
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder(folder);
    for (String step : chain.split("\t")) {
      String[] words = step.split(" ");
      String[] settings = Arrays.stream(words).skip(2).toArray(String[]::new);
      if (words[0].equals("char")) {
        builder.addCharFilter(words[1], settings);
      } else if (words[0].equals("tokenizer")) {
        builder.withTokenizer(words[1], settings);
      } else if (words[0].equals("filter")) {
        builder.addTokenFilter(words[1], settings);
      }
    }
    return builder.build();
  }

  private static String tokens(IndexWriter writer, String text) {
    FieldType type = new FieldType();
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    List<String> tokens = new ArrayList<>();
    try {
      writer.addDocument(List.of(new Field("text", text, type), new Field("text", text, type)));
      try (TokenStream stream = writer.getAnalyzer().tokenStream("text", text)) {
        OffsetAttribute offsets = stream.getAttribute(OffsetAttribute.class);
        stream.reset();
        for (int position = -1; stream.incrementToken(); ) {
          position += stream.getAttribute(PositionIncrementAttribute.class).getPositionIncrement();
          String term = escaped(stream.getAttribute(CharTermAttribute.class).toString());
          int span = stream.getAttribute(PositionLengthAttribute.class).getPositionLength();
          tokens.add(term + " " + offsets.startOffset() + " " + offsets.endOffset() + " " + position + (span > 1 ? " " + span : ""));
        }
        stream.end();
      }
    } catch (IOException error) {
      throw new IllegalStateException(error);
    }
    return String.join("\t", tokens);
  }

  private static String escaped(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }
}
