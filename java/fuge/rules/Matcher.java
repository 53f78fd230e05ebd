package fuge.rules;

import fuge.language.Affixes;
import fuge.methods.frequency.Candidates;
import fuge.words.Analysis;
import fuge.words.Cut;
import fuge.words.Folding;
import fuge.words.Text;
import fuge.words.Unicode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Holds an analysis to the user's rules, also where a ruled word is a part of a longer one, as in rules/matcher.py.
 *
 * <p>A map of cuts says for each cut where its linker starts.
 */
public final class Matcher {
  private static final int MIN_INFLECTED = 5;
  private static final int MIN_BESIDE_WORD = 6;
  private static final int KEY_LENGTH = 4;

  private final Affixes affixes;
  private final Candidates lexicon;
  private final Map<Text, Rule> rules;
  private final Map<Text, Rule> forms = new HashMap<>();
  private final Map<Text, Set<Integer>> lengths = new HashMap<>();
  private final Set<Integer> keyLengths = new TreeSet<>();
  private final List<Text> linkers = new ArrayList<>(List.of(Text.EMPTY));

  public Matcher(List<String> lines, String source, Affixes affixes, Candidates lexicon) {
    this.affixes = affixes;
    this.lexicon = lexicon;
    rules = Reader.parse(lines, source);
    linkers.addAll(affixes.linkers);
    for (Rule rule : rules.values()) {
      int least = Math.max(MIN_BESIDE_WORD, rule.cuts.isEmpty() ? 0 : rule.cuts.lastKey() + 2);
      for (Text ending : affixes.lostEndings) {
        if (rule.word.endsWith(ending) && rule.word.length() - ending.length() >= least) {
          forms.put(rule.word.less(ending.length()), rule);
        }
      }
    }
    forms.putAll(rules);
    for (Text form : forms.keySet()) {
      lengths.computeIfAbsent(form.upTo(KEY_LENGTH), key -> new TreeSet<>()).add(form.length());
      keyLengths.add(Math.min(KEY_LENGTH, form.length()));
    }
  }

  /** The method's answer, with its linkers, as the rules want it. It is null if no ruled word stands in `word`. */
  public Analysis apply(Text word, Supplier<Analysis> method) {
    if (rules.isEmpty() || word.length() > Analysis.MAX_WORD) {
      return null;
    }
    Folding folding = new Folding(word);
    List<Match> matches = occurrences(folding.folded);
    if (matches.isEmpty()) {
      return null;
    }
    int[] places = folding.places();
    SortedMap<Integer, Integer> before = new TreeMap<>();
    method.get().cuts.forEach(cut -> before.put(places[cut.at], places[cut.linkerAt]));
    List<Cut> cuts = new ArrayList<>();
    correct(folding.folded, before, matches).forEach((at, linkerAt) -> {
      if (folding.offsets[at] >= 0) {
        cuts.add(new Cut(linkerAt, at).unfolded(folding.offsets));
      }
    });
    return new Analysis(word, cuts);
  }

  /** Wherever the letters of a ruled word stand, the longest first. */
  private List<Match> occurrences(Text folded) {
    List<Match> found = new ArrayList<>();
    for (int size : keyLengths) {
      for (int start = 0; start + size <= folded.length(); start++) {
        for (int length : lengths.getOrDefault(folded.slice(start, start + size), Set.of())) {
          Rule rule = start + length <= folded.length() ? forms.get(folded.slice(start, start + length)) : null;
          if (rule != null) {
            found.add(new Match(start, start + length, rule));
          }
        }
      }
    }
    found.sort(Comparator.<Match>comparingInt(match -> match.start - match.end).thenComparingInt(match -> match.start));
    return found;
  }

  private SortedMap<Integer, Integer> correct(Text folded, SortedMap<Integer, Integer> given, List<Match> matches) {
    SortedMap<Integer, Integer> cuts = given;
    List<Match> used = new ArrayList<>();
    for (Match match : matches) {
      if (used.stream().anyMatch(other -> match.start < other.end && other.start < match.end)) {
        continue;
      }
      boolean agreed = match.holdsIn(cuts);
      boolean search = match.end - match.start >= MIN_BESIDE_WORD && !agreed;
      Map<Integer, Integer> added = new HashMap<>();
      int low = left(folded, cuts, match, search, added);
      added.putAll(match.cuts);
      int high = right(folded, cuts, match, search, added);
      if (low < 0 || high < 0) {
        continue;
      }
      SortedMap<Integer, Integer> corrected = new TreeMap<>(cuts);
      corrected.subMap(low + 1, high).clear();
      corrected.putAll(added);
      corrected.computeIfPresent(high, (at, linkerAt) -> Math.max(linkerAt, match.end));
      if (used.stream().allMatch(other -> other.holdsIn(corrected))) {
        cuts = agreed && match.cuts.isEmpty() ? cuts : corrected;
        used.add(match);
      }
    }
    return cuts;
  }

  /** Where the method's cuts hold again before the match, or -1. A new cut goes into `added`. */
  private int left(Text folded, Map<Integer, Integer> cuts, Match match, boolean search, Map<Integer, Integer> added) {
    for (int low = match.start; low >= (search ? 0 : match.start); low--) {
      if (low == 0 || cuts.containsKey(low) || !Unicode.is(folded.at(low - 1), Unicode.ALPHA)) {
        if (low == match.start) {
          return low;
        }
        int length = modifier(folded.slice(low, match.start));
        if (length > 0) {
          added.put(match.start, low + length);
          return low;
        }
      }
    }
    return -1;
  }

  /** Where the method's cuts hold again after the match, or -1. A new cut goes into `added`. */
  private int right(Text folded, Map<Integer, Integer> cuts, Match match, boolean search, Map<Integer, Integer> added) {
    int end = match.end;
    int high = edge(folded, cuts, end);
    Text rest = folded.slice(end, high);
    if (cuts.containsKey(high) && (cuts.get(high) == end || linkers.contains(rest))) {
      return high;
    }
    boolean isInflected = end - match.start >= MIN_INFLECTED && affixes.inflections.contains(rest);
    if (end - match.start == match.rule.word.length() && (rest.isEmpty() || isInflected)) {
      return high;
    }
    for (; search && high <= folded.length(); high = edge(folded, cuts, high + 1)) {
      for (Text linker : linkers) {
        int at = end + linker.length();
        if (folded.hasAt(linker, end) && isHead(folded.slice(at, cuts.getOrDefault(high, high)))) {
          added.put(at, end);
          return high;
        }
      }
    }
    return -1;
  }

  /** The next cut or end of a run of letters. */
  private static int edge(Text folded, Map<Integer, Integer> cuts, int from) {
    int at = from;
    while (at < folded.length() && !cuts.containsKey(at) && Unicode.is(folded.at(at), Unicode.ALPHA)) {
      at++;
    }
    return at;
  }

  /** If the letters are a word and perhaps a linker, the length of the word. Otherwise 0. */
  private int modifier(Text letters) {
    if (rules.containsKey(letters) && letters.length() >= MIN_INFLECTED) {
      return letters.length();
    }
    return letters.isAlpha() ? lexicon.modifier(letters) : 0;
  }

  private boolean isHead(Text letters) {
    Text known = lexicon.base(letters);
    Text base = known.isEmpty() && rules.containsKey(letters) ? letters : known;
    return !isEnding(letters) && !isEnding(base) && modifier(base) > 0;
  }

  private boolean isEnding(Text letters) {
    return affixes.suffixes.contains(letters) || affixes.inflections.contains(letters);
  }

  private static final class Match {
    final int start;
    final int end;
    final Rule rule;
    final Map<Integer, Integer> cuts = new HashMap<>();

    Match(int start, int end, Rule rule) {
      this.start = start;
      this.end = end;
      this.rule = rule;
      rule.cuts.forEach((at, linkerAt) -> cuts.put(start + at, start + linkerAt));
    }

    boolean holdsIn(SortedMap<Integer, Integer> others) {
      return cuts.equals(others.subMap(start + 1, end));
    }
  }
}
