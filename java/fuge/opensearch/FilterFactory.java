package fuge.opensearch;

import fuge.FugeException;
import fuge.Splitter;
import fuge.lucene.FugeFilter;
import fuge.lucene.Mode;
import fuge.lucene.RuleFiles;
import fuge.lucene.SpellingFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.lucene.analysis.TokenStream;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.analysis.TokenFilterFactory;

/** The filter `fuge`, with the settings `lang` and `mode`, and either the list `rules` or `rules_path`. */
final class FilterFactory implements TokenFilterFactory {
  // The server adds `index` to the settings of a filter that a request to _analyze defines.
  private static final Set<String> SETTINGS = Set.of("type", "index", "lang", "mode", "rules", "rules_path");

  private final String name;
  private final Splitter splitter;
  private final Mode mode;

  private FilterFactory(String name, Splitter splitter, Mode mode) {
    this.name = name;
    this.splitter = splitter;
    this.mode = mode;
  }

  static FilterFactory of(String name, Path config, Settings settings) {
    for (String setting : settings.names()) {
      if (!SETTINGS.contains(setting)) {
        throw new FugeException("fuge has no setting [" + setting + "]; it has lang, mode, rules and rules_path");
      }
    }
    Splitter splitter = Splitter.of(settings.get("lang"));
    if (settings.hasValue("rules") && settings.hasValue("rules_path")) {
      throw new FugeException("fuge takes either rules or rules_path");
    } else if (settings.hasValue("rules")) {
      splitter = splitter.withRules(settings.getAsList("rules"), "rules");
    } else if (settings.hasValue("rules_path")) {
      splitter = withFile(splitter, config, settings.get("rules_path"));
    }
    return new FilterFactory(name, splitter, Mode.named(settings.get("mode")));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public TokenStream create(TokenStream input) {
    return new FugeFilter(input, splitter, mode);
  }

  @Override
  public TokenStream normalize(TokenStream input) {
    return new SpellingFilter(input, splitter);
  }

  /** A later filter of synonyms reads its rules through this one, and takes no terms that share a position. */
  @Override
  public TokenFilterFactory getSynonymFilter() {
    return mode == Mode.INDEX ? new FilterFactory(name, splitter, Mode.PHRASE) : this;
  }

  /** Whoever may create an index names the file. So it must lie in the folder config, and no message quotes it. */
  private static Splitter withFile(Splitter splitter, Path config, String name) {
    Path file = config.resolve(name).normalize();
    if (!file.startsWith(config.normalize())) {
      throw new FugeException(name + ": rules_path must name a file in the server's folder config");
    }
    try {
      return RuleFiles.apply(splitter, Files.newInputStream(file), name);
    } catch (IOException error) {
      throw new FugeException(name + ": it is not in the server's folder config, or cannot be read");
    } catch (FugeException error) {
      String cause = error.getMessage().replaceFirst("(, line \\d+): .*'.*", "$1: it is no valid rule");
      throw new FugeException(cause + "; `fuge split --rules` checks a file");
    }
  }
}
