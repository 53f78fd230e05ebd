package fuge.lucene;

import org.apache.lucene.util.AttributeImpl;
import org.apache.lucene.util.AttributeReflector;

/** Lucene finds this class by its name. */
public final class SourceAttributeImpl extends AttributeImpl implements SourceAttribute {
  private FugeTokenizer tokenizer;
  private int position;

  public SourceAttributeImpl() {}

  @Override
  public FugeTokenizer tokenizer() {
    return tokenizer;
  }

  @Override
  public int position() {
    return position;
  }

  @Override
  public void set(FugeTokenizer tokenizer, int position) {
    this.tokenizer = tokenizer;
    this.position = position;
  }

  @Override
  public void clear() {
    tokenizer = null;
  }

  @Override
  public void copyTo(AttributeImpl target) {
    ((SourceAttribute) target).set(tokenizer, position);
  }

  @Override
  public void reflectWith(AttributeReflector reflector) {
    reflector.reflect(SourceAttribute.class, "word", position);
  }
}
