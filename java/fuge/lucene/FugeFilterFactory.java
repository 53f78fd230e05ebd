package fuge.lucene;

import fuge.FugeException;
import fuge.Splitter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;

/** The filter `fuge`, with the settings `lang` and `mode`, and either `rules` with spaces between or `rules_path`. */
public final class FugeFilterFactory extends TokenFilterFactory implements ResourceLoaderAware {
  public static final String NAME = "fuge";

  private final Mode mode;
  private final String rulesPath;
  private Splitter splitter;

  public FugeFilterFactory(Map<String, String> settings) {
    super(settings);
    splitter = Splitter.of(get(settings, "lang"));
    mode = Mode.named(get(settings, "mode"));
    rulesPath = get(settings, "rules_path");
    String rules = get(settings, "rules");
    if (!settings.isEmpty()) {
      throw new FugeException("fuge has no setting " + settings.keySet() + "; it has lang, mode, rules and rules_path");
    }
    if (rules != null && rulesPath != null) {
      throw new FugeException("fuge takes either rules or rules_path");
    }
    if (rules != null) {
      splitter = splitter.withRules(List.of(rules.strip().split("\\s+")), "rules");
    }
  }

  /** Only Java's loader of services needs it. */
  public FugeFilterFactory() {
    throw defaultCtorException();
  }

  @Override
  public void inform(ResourceLoader loader) throws IOException {
    if (rulesPath != null) {
      splitter = RuleFiles.apply(splitter, loader.openResource(rulesPath), rulesPath);
    }
  }

  @Override
  public TokenStream create(TokenStream input) {
    return new FugeFilter(input, splitter, mode);
  }

  @Override
  public TokenStream normalize(TokenStream input) {
    return new SpellingFilter(input, splitter);
  }
}
