package fuge.rules;

import static fuge.words.Analysis.MAX_WORD;
import static fuge.words.Folding.fold;

import fuge.FugeException;
import fuge.words.Analysis;
import fuge.words.Cut;
import fuge.words.Folding;
import fuge.words.Notation;
import fuge.words.Text;
import fuge.words.Unicode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The user's own rules, in the format that rules/reader.py describes. */
final class Reader {
  private static final int VERSION = 1;
  private static final int SHOWN = 60;
  private static final Pattern VERSION_LINE = Pattern.compile("(?U)#\\s*fuge rules (\\d{1,9})");
  private static final Pattern SPREADSHEET_ROW =
      Pattern.compile("(?U)\"?([^\\s;,\"]+)\"? *[;,] *\"?([^\\s;,\"]+)\"?[;,]*");

  private Reader() {}

  /** The rule for each folded word. `source` names the lines in a message. */
  static Map<Text, Rule> parse(List<String> lines, String source) {
    Map<Text, Rule> rules = new LinkedHashMap<>();
    for (int number = 1; number <= lines.size(); number++) {
      String line = strip(lines.get(number - 1));
      try {
        checkVersion(line);
        for (Rule rule : line.isEmpty() || line.startsWith("#") ? List.<Rule>of() : rulesOf(line, number)) {
          checkAgreement(rule, rules.computeIfAbsent(rule.word, word -> rule));
        }
      } catch (FugeException error) {
        throw new FugeException(source + ", line " + number + ": " + error.getMessage());
      }
    }
    return rules;
  }

  private static void checkVersion(String line) {
    var version = VERSION_LINE.matcher(line);
    if (version.matches() && Integer.parseInt(version.group(1)) != VERSION) {
      String known = " is unknown to this release, which reads up to " + VERSION;
      throw new FugeException("rule format " + version.group(1) + known + "; upgrade fuge");
    }
  }

  private static void checkAgreement(Rule rule, Rule earlier) {
    if (!earlier.cuts.equals(rule.cuts) && spelling(earlier).equals(spelling(rule)) && !rule.notation.has(' ')) {
      throw new FugeException("'" + rule.notation + "' contradicts '" + earlier.notation + "' in line " + earlier.line);
    }
  }

  private static Text spelling(Rule rule) {
    return Notation.parse(rule.notation).word.lower();
  }

  private static List<Rule> rulesOf(String line, int number) {
    var row = SPREADSHEET_ROW.matcher(line);
    boolean isRow =
        row.matches() && fold(Text.of(row.group(1))).equals(fold(Text.of(row.group(2).replaceAll("[+|]", ""))));
    String[] fields = isRow ? new String[] {row.group(1), row.group(2)} : (line + "\t").split("\t", -1);
    String word = strip(fields[0]);
    String notation = strip(fields[1]);
    if (Text.of(word).length() > MAX_WORD && !notation.isEmpty()) {
      return List.of();
    }
    if (notation.isEmpty() || (notation.startsWith("#") && !word.startsWith("#"))) {
      notation = strip(word.split("(?U)\\s#", -1)[0]);
      word = "";
      if ((Text.of(notation).flags() & Unicode.SPACE) != 0) {
        throw new FugeException("a rule is one word with '+' at each cut, not " + shown(notation));
      }
    } else if (!word.contains(" / ")) {
      notation = strip(notation.split(" / ", -1)[0]);
    }
    if (word.isEmpty() && Text.of(notation).length() > 2 * MAX_WORD) {
      throw new FugeException("words of more than " + MAX_WORD + " characters are never split");
    }
    Analysis analysis = Notation.parse(Text.of(notation));
    if (!word.isEmpty() && !fold(Text.of(word)).equals(fold(analysis.word))) {
      throw new FugeException(shown(notation) + " does not spell " + shown(word));
    }
    return cores(analysis, Text.of(notation), number);
  }

  /** A rule for each word of the analysis, without the punctuation around it. */
  private static List<Rule> cores(Analysis analysis, Text notation, int number) {
    Folding folding = new Folding(analysis.word);
    Text folded = folding.folded;
    int[] places = folding.places();
    if (analysis.cuts.stream().anyMatch(cut -> places[cut.linkerAt] < 0 || places[cut.at] < 0)) {
      throw new FugeException("'" + notation + "' cuts through a letter");
    }
    List<Rule> rules = new ArrayList<>();
    for (int start = 0; start < folded.length(); start++) {
      if (!Unicode.is(folded.at(start), Unicode.ALNUM)) {
        continue;
      }
      int end = start;
      for (int at = start; at < folded.length() && !Unicode.is(folded.at(at), Unicode.SPACE); at++) {
        end = Unicode.is(folded.at(at), Unicode.ALNUM) ? at + 1 : end;
      }
      SortedMap<Integer, Integer> own = new TreeMap<>();
      for (Cut cut : analysis.cuts) {
        if (start < places[cut.linkerAt] && places[cut.at] < end) {
          own.put(places[cut.at] - start, places[cut.linkerAt] - start);
        }
      }
      rules.add(new Rule(folded.slice(start, end), own, notation, number));
      start = end;
    }
    return rules;
  }

  private static String strip(String text) {
    return Text.of(text).strip(character -> Unicode.is(character, Unicode.SPACE)).toString();
  }

  private static String shown(String text) {
    return "'" + Text.of(text).upTo(SHOWN) + "'";
  }
}
