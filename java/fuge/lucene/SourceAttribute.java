package fuge.lucene;

import org.apache.lucene.util.Attribute;

/** Which word of which text a token is. With it, the filter sees hanging hyphens and the offsets of single letters. */
public interface SourceAttribute extends Attribute {
  /** It is null if the token is not one of fuge's tokenizer. */
  FugeTokenizer tokenizer();

  int position();

  void set(FugeTokenizer tokenizer, int position);
}
