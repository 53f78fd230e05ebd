package fuge.language;

import fuge.index.Json;
import fuge.words.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the grammar of a language says about its compounds. language/affixes.py describes each list. */
public final class Affixes {
  public final List<Text> linkers;
  public final List<Text> lostEndings;
  public final List<Text[]> replacedEndings;
  public final Set<Text> prefixes;
  public final Set<Text> particles;
  public final Set<Text> suffixes;
  public final Set<Text> inflections;
  public final Set<Text> conjunctions;
  public final List<Text> genderEndings;
  public final Text endingMarks;
  public final List<Text[]> typedSpellings;
  public final List<Text[]> abbreviations;
  public final boolean sharedLetters;
  public final boolean capitalNouns;

  public Affixes(Json table) {
    linkers = Text.list(table.get("linkers"));
    lostEndings = Text.list(table.get("lost_endings"));
    replacedEndings = pairs(table.get("replaced_endings"));
    prefixes = set(table.get("prefixes"));
    particles = set(table.get("particles"));
    suffixes = set(table.get("suffixes"));
    inflections = set(table.get("inflections"));
    conjunctions = set(table.get("conjunctions"));
    genderEndings = Text.list(table.get("gender_endings"));
    endingMarks = Text.join(Text.list(table.get("ending_marks")));
    typedSpellings = pairs(table.get("typed_spellings"));
    abbreviations = pairs(table.get("abbreviations"));
    sharedLetters = table.get("shared_letters").isTrue();
    capitalNouns = table.get("capital_nouns").isTrue();
  }

  public static Set<Text> set(Json strings) {
    return new HashSet<>(Text.list(strings));
  }

  private static List<Text[]> pairs(Json rows) {
    List<Text[]> pairs = new ArrayList<>();
    rows.items().forEach(row -> pairs.add(new Text[] {Text.of(row.get(0)), Text.of(row.get(1))}));
    return pairs;
  }
}
