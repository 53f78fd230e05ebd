package fuge.elasticsearch;

import fuge.lucene.*;
import java.nio.file.Path;
import java.util.*;
import java.util.function.Supplier;
import org.apache.lucene.analysis.TokenStream;
import org.elasticsearch.plugin.*;
import org.elasticsearch.plugin.analysis.*;
import org.elasticsearch.plugin.settings.*;

/** The filter `fuge` on the stable plugin API. `search/java/components.py` writes the tokenizers and analyzers. */
@NamedComponent("fuge")
public final class StableFilterFactory implements TokenFilterFactory {
  /** The server implements it. A setting that is not given is empty. */
  @AnalysisSettings
  public interface Given {
    @StringSetting(path = "lang", defaultValue = "") String lang();
    @StringSetting(path = "mode", defaultValue = "") String mode();
    @ListSetting(path = "rules") List<String> rules();
    @StringSetting(path = "rules_path", defaultValue = "") String rulesPath();
    @ListSetting(path = "synonyms") List<String> synonyms();
    @StringSetting(path = "synonyms_path", defaultValue = "") String synonymsPath();
    @BooleanSetting(path = "updateable", defaultValue = false) boolean isUpdateable();
  }

  private final Supplier<FilterSettings> own;
  private final boolean isUpdateable;

  @Inject
  public StableFilterFactory(Given given) {
    Map<String, String> strings = Map.of("lang", given.lang(), "mode", given.mode(),
        "rules_path", given.rulesPath(), "synonyms_path", given.synonymsPath());
    Map<String, List<String>> lists = Map.of("rules", given.rules(), "synonyms", given.synonyms());
    Supplier<FilterSettings> read = () -> new FilterSettings(
        name -> strings.get(name).isEmpty() ? null : strings.get(name),
        name -> lists.get(name).isEmpty() ? null : lists.get(name),
        file -> FilterSettings.openIn(config(), file));
    // The server makes this filter without settings for every index, also for one that never uses it.
    FilterSettings named = String.join("", strings.values()).isEmpty() && given.rules().isEmpty()
        && given.synonyms().isEmpty() ? null : read.get();
    own = named == null ? read : () -> named;
    isUpdateable = given.isUpdateable();
  }

  @Override
  public TokenStream create(TokenStream input) {
    return new FugeFilter(input, own.get().splitter, own.get().mode);
  }

  @Override
  public TokenStream normalize(TokenStream input) {
    return new SpellingFilter(input, own.get().splitter);
  }

  @Override
  public AnalysisMode getAnalysisMode() {
    return isUpdateable ? AnalysisMode.SEARCH_TIME : AnalysisMode.ALL;
  }

  /** The stable API does not name this folder. Unless the server's variable does, it lies beside `plugins`. */
  private static Path config() {
    String named = System.getenv("ES_PATH_CONF");
    var jar = java.net.URI.create(Given.class.getProtectionDomain().getCodeSource().getLocation().toString());
    return named != null ? Path.of(named).toAbsolutePath() : Path.of(jar).resolve("../../../config");
  }
}
