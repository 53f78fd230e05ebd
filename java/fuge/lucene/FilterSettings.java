package fuge.lucene;

import fuge.*;
import fuge.host.Lines;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.List;
import java.util.function.Function;

/** What the settings of a filter mean, on every server. A setting that is not given is null. */
public final class FilterSettings {
  public static final List<String> NAMES = List.of("lang", "mode", "rules", "rules_path", "synonyms", "synonyms_path");

  /** Opens a file by the name that a setting gives. */
  public interface Folder {
    InputStream open(String name) throws IOException;
  }

  public final Mode mode;
  public final Splitter splitter;

  /** The language is loaded here, so that a damaged one is refused together with the index that names it. */
  public FilterSettings(Function<String, String> strings, Function<String, List<String>> lists, Folder folder) {
    Splitter plain = Splitter.of(strings.apply("lang"));
    mode = Mode.named(strings.apply("mode"));
    Lines rules = lines("rules", lists.apply("rules"), strings.apply("rules_path"), folder);
    Lines synonyms = lines("synonyms", lists.apply("synonyms"), strings.apply("synonyms_path"), folder);
    if (synonyms != null && (mode == Mode.QUERY || mode == Mode.GROUPED)) {
      throw new FugeException("fuge's synonyms belong in the filter for documents; a query would need them all");
    }
    splitter = rules == null && synonyms == null ? plain : plain.with(rules, synonyms);
    splitter.engines.giveBack(splitter.engines.borrow());
  }

  /** Whoever may create an index names the file, so it must lie in the server's folder config. */
  public static InputStream openIn(Path config, String name) throws IOException {
    if (!config.resolve(name).normalize().startsWith(config.normalize())) {
      throw new FugeException(name + ": the setting must name a file in the server's folder config");
    }
    return Files.newInputStream(config.resolve(name).normalize());
  }

  public static void checkName(String name) {
    if (!NAMES.contains(name)) {
      throw new FugeException("fuge has no setting [" + name + "]; it has " + String.join(", ", NAMES));
    }
  }

  private static Lines lines(String setting, List<String> given, String path, Folder folder) {
    if (path == null) {
      return given == null ? null : new Lines(given, setting);
    } else if (given != null) {
      throw new FugeException("fuge takes either " + setting + " or " + setting + "_path");
    }
    try (InputStream stream = folder.open(path)) {
      String text = new String(stream.readAllBytes(), StandardCharsets.UTF_8).replaceFirst("^\ufeff", "");
      if (text.contains("\ufffd")) {
        long line = text.substring(0, text.indexOf('\ufffd') + 1).lines().count();
        throw new FugeException(path + ", line " + line + ": it is not UTF-8; save the file as that");
      }
      return new Lines(List.of(text.split("\r\n|[\r\n]")), path);
    } catch (IOException | SecurityException error) {
      throw new FugeException(path + ": it is not in the server's folder config, or cannot be read");
    }
  }
}
