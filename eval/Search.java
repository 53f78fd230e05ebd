import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Paths;
import java.util.Arrays;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * An index in Lucene, analysed by the factories that Solr uses. The argument is the folder of their files.
 *
 * <p>A line of input is a command and its fields, joined by tabs. In this order: `index` and `query` each add
 * a filter (its name, then keys and values), `add` adds a document, and `find` prints the numbers of the
 * documents that hold all the words, best first. `phrase` asks for them in a row.
 * The name of a filter of characters ends in `Char`.
 */
public class Search {
  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    CustomAnalyzer.Builder indexing = CustomAnalyzer.builder(Paths.get(arguments[0])).withTokenizer("standard");
    CustomAnalyzer.Builder querying = CustomAnalyzer.builder(Paths.get(arguments[0])).withTokenizer("standard");
    IndexWriter writer = null;
    IndexSearcher searcher = null;
    QueryBuilder queries = null;
    int size = 0;
    for (String line; (line = in.readLine()) != null; ) {
      String[] fields = line.split("\t", -1);
      if (fields[0].equals("index") || fields[0].equals("query")) {
        String[] settings = Arrays.copyOfRange(fields, 2, fields.length);
        CustomAnalyzer.Builder chain = fields[0].equals("index") ? indexing : querying;
        if (fields[1].endsWith("Char")) {
          chain.addCharFilter(fields[1].substring(0, fields[1].length() - "Char".length()), settings);
        } else {
          chain.addTokenFilter(fields[1], settings);
        }
      } else if (fields[0].equals("add")) {
        if (writer == null) {
          writer = new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(indexing.build()));
        }
        Document document = new Document();
        document.add(new TextField("text", fields[1], Field.Store.NO));
        document.add(new StoredField("number", size++));
        writer.addDocument(document);
      } else {
        if (searcher == null) {
          searcher = new IndexSearcher(DirectoryReader.open(writer));
          queries = new QueryBuilder(querying.build());
          queries.setAutoGenerateMultiTermSynonymsPhraseQuery(false);
        }
        Query query =
            fields[0].equals("phrase")
                ? queries.createPhraseQuery("text", fields[1])
                : queries.createBooleanQuery("text", fields[1], BooleanClause.Occur.MUST);
        StringBuilder answer = new StringBuilder();
        for (ScoreDoc hit : query == null ? new ScoreDoc[0] : searcher.search(query, size).scoreDocs) {
          answer.append(searcher.doc(hit.doc).get("number")).append(' ');
        }
        System.out.println(answer);
      }
    }
  }
}
