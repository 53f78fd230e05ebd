package fuge.host;

import fuge.FugeException;
import fuge.engine.*;
import java.util.*;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.*;

/** A user's lines of rules or of synonyms. Comments and columns come off here, and the engine reads the rest. */
public final class Lines {
  private static final Pattern LATER_VERSION = Pattern.compile("\"?#\\s*fuge rules (?!1\\b)\\d+[\"\\s;,]*");
  private static final Pattern COMMENT = Pattern.compile("(?s)(^|[\\s;,])\"?#.*|^\"?sep=.?\"?$");
  // A word without the punctuation around it, and what it may hold if no second column shows that it is one word.
  private static final Pattern CORE = Pattern.compile("(?U)[\\w+|&&[^_]](\\S*[\\w+|&&[^_]])?");
  private static final Pattern BARE = Pattern.compile("(?U)([\\w+|'’\\p{Pd}\\p{Cf}&&[^_]]|\\\\[+]|\\.(?=\\p{Pd}))*+");

  public final List<String> lines;
  private final String source;

  /** `source` names the lines in a message. That never quotes one, since a stranger may have named the file. */
  public Lines(List<String> lines, String source) {
    this.lines = List.copyOf(lines);
    this.source = source;
  }

  Rules rules(String lang, Function<String, List<String>> parser) {
    List<List<String>> parsed = lines.stream().map(parser).collect(Collectors.toList());
    int count = (int) parsed.stream().mapToLong(List::size).sum();
    Engine engine = Export.engine(lang, new Rules(count, lines.stream().mapToInt(String::length).sum() + count));
    for (int at = 0; at < parsed.size(); at++) {
      for (String rule : parsed.get(at)) {
        int row = rule.isEmpty() ? 0 : engine.add_rule(Engines.load(engine, rule));
        check(row != Engine.BAD_RULE, at, "it is no valid rule; `fuge split --rules` tells why");
        check(row != Engine.CONTRADICTING_RULE, at, "it contradicts an earlier rule");
      }
    }
    return engine.rules;
  }

  /** In `a, b` each word is found by the other, and in `a => b` only the first by the second. */
  Synonyms synonyms(Engine engine) {
    Synonyms synonyms = new Synonyms(lines.stream().flatMap(Lines::pairsOf).mapToInt(String::length).sum());
    for (int at = 0; at < lines.size(); at++) {
      for (String pair : pairsOf(lines.get(at)).toArray(String[]::new)) {
        boolean isLearnt = synonyms.learn(engine.searcher, Engines.load(engine, pair));
        check(isLearnt, at, "a synonym must be one word, except after =>");
      }
    }
    return synonyms;
  }

  private void check(boolean holds, int at, String cause) {
    if (!holds) {
      throw new FugeException(source + ", line " + (at + 1) + ": " + cause);
    }
  }

  private static Stream<String> pairsOf(String line) {
    String[] sides = COMMENT.matcher(line).replaceFirst("").replace('\t', ' ').split("=>", 2);
    Stream<String> words = Stream.of(sides[0].split(",")).filter(word -> !word.isBlank());
    return words.flatMap(word -> Stream.of(sides[sides.length - 1].split(",")).map(other -> word + "\t" + other));
  }

  /** A notation for each word of the line, perhaps with a tab and lemmas. A wrong line gives a wrong notation. */
  static List<String> rulesOf(String line) {
    String rest = COMMENT.matcher(line.strip()).replaceFirst("").strip();
    String delimiter = rest.contains("\t") ? "\t" : rest.contains(";") ? ";" : ",";
    String[] columns = (rest + delimiter + delimiter).split(delimiter, -1);
    Arrays.setAll(columns, at -> columns[at].strip().replaceFirst("^\"(.*)\"$", "$1"));
    boolean isRow = !columns[1].isEmpty();
    String notation = !isRow ? columns[0] : columns[0].contains(" / ") ? columns[1] : columns[1].split(" / ")[0];
    String letters = notation.replaceAll("\\\\(.)|[+|]", "$1").toUpperCase(Locale.ROOT);
    List<String> cores = CORE.matcher(notation).results().map(core -> core.group()).collect(Collectors.toList());
    boolean isWord = notation.isEmpty() || (cores.size() == 1 && BARE.matcher(cores.get(0)).matches());
    boolean isValid = isRow ? letters.equals(columns[0].toUpperCase(Locale.ROOT)) : isWord;
    if (!isValid || LATER_VERSION.matcher(line).matches()) {
      return List.of("+");
    }
    boolean hasLemmas = cores.size() == 1 && columns[2].codePoints().anyMatch(Character::isLetter);
    return hasLemmas ? List.of(cores.get(0) + "\t" + columns[2].replaceAll("[\\s+;,]+", " ").strip()) : cores;
  }
}
