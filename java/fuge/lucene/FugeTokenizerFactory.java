package fuge.lucene;

import fuge.*;
import java.util.Map;
import org.apache.lucene.analysis.*;
import org.apache.lucene.util.AttributeFactory;

/** The tokenizer `fuge`, with the setting `lang`. */
public final class FugeTokenizerFactory extends TokenizerFactory {
  public static final String NAME = "fuge";

  private final Splitter splitter;

  public FugeTokenizerFactory(Map<String, String> settings) {
    super(settings);
    splitter = Splitter.of(get(settings, "lang"));
    if (!settings.isEmpty()) {
      throw new FugeException("fuge's tokenizer has no setting " + settings.keySet() + "; it has lang");
    }
  }

  /** Only Java's loader of services needs it. */
  public FugeTokenizerFactory() {
    throw defaultCtorException();
  }

  @Override
  public Tokenizer create(AttributeFactory factory) {
    return new FugeTokenizer(factory, splitter);
  }
}
