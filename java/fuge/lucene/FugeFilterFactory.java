package fuge.lucene;

import java.util.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.util.*;

/** The filter `fuge`. The setting `rules` has spaces between its rules, and `synonyms` semicolons between its lines. */
public final class FugeFilterFactory extends TokenFilterFactory implements ResourceLoaderAware {
  public static final String NAME = "fuge";

  private FilterSettings own;

  public FugeFilterFactory(Map<String, String> settings) {
    super(settings);
    settings.keySet().forEach(FilterSettings::checkName);
    if (!settings.containsKey("rules_path") && !settings.containsKey("synonyms_path")) {
      inform(null);
    }
  }

  /** Only Java's loader of services needs it. */
  public FugeFilterFactory() {
    throw defaultCtorException();
  }

  @Override
  public void inform(ResourceLoader loader) {
    own = new FilterSettings(getOriginalArgs()::get, this::list, name -> loader.openResource(name));
  }

  @Override
  public TokenStream create(TokenStream input) {
    return new FugeFilter(input, own.splitter, own.mode);
  }

  @Override
  public TokenStream normalize(TokenStream input) {
    return new SpellingFilter(input, own.splitter);
  }

  private List<String> list(String name) {
    String given = getOriginalArgs().get(name);
    return given == null ? null : List.of(given.strip().split(name.equals("rules") ? "\\s+" : ";"));
  }
}
