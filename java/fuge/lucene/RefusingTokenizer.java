package fuge.lucene;

import fuge.FugeException;
import java.io.IOException;
import org.apache.lucene.analysis.Tokenizer;

/**
 * Stands in for a language that did not load, and refuses every text but the empty one.
 *
 * <p>OpenSearch tries each analyzer on the empty text whenever it opens an index. A failure there would also close the
 * indexes that do not use the language.
 */
final class RefusingTokenizer extends Tokenizer {
  private final String cause;

  RefusingTokenizer(String cause) {
    this.cause = cause;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (input.read() >= 0) {
      throw new FugeException(cause);
    }
    return false;
  }
}
