package fuge.text.terms;

import fuge.words.Folding;
import fuge.words.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one word asks for, and what it holds, as in text/terms/words.py. Each method takes it as it is written. */
final class Words {
  private static final int MAX_INNER = 3;

  private final Scanner scanner;
  private final Pieces pieces;
  private final Lookups lookups;

  Words(Scanner scanner, Pieces pieces, Lookups lookups) {
    this.scanner = scanner;
    this.pieces = pieces;
    this.lookups = lookups;
  }

  List<Text> asked(Text word) {
    List<Text> keys = new ArrayList<>();
    piecesOf(word).forEach(piece -> keys.addAll(pieces.asked(piece)));
    return keys;
  }

  /** The one key for all of the word, which each of its spellings holds. */
  Text whole(Text word) {
    return whole(piecesOf(word));
  }

  /** The key of its letters as they are, written solid. */
  Text spelling(Text word) {
    return pieces.key(solid(Folding.fold(word)));
  }

  List<Text> leaves(Text word) {
    List<Text> leaves = new ArrayList<>();
    piecesOf(word).forEach(piece -> leaves.addAll(pieces.leaves(piece)));
    return leaves;
  }

  /** A short cut for most words of a text, for which `held` gives one key at all their letters. Otherwise null. */
  Text onlyKey(Text word) {
    Text folded = Folding.fold(word);
    if (!word.isAlpha() || !pieces.parts(folded).get(0).equals(folded)) {
      return null;
    }
    Text lemma = lookups.lemma(List.of(word), 0, folded);
    boolean isPlain = pieces.base(folded).equals(lemma) && pieces.base(lemma).equals(lemma);
    return isPlain && pieces.parts(lemma).size() == 1 ? pieces.key(lemma) : null;
  }

  /** Where two steps give the same key, the first gives its offsets. So the narrow ones come first. */
  List<Held> held(Text word) {
    Folding folding = new Folding(word);
    Text folded = folding.folded;
    int[] bounds = scanner.pieces(folded);
    List<Text> own = slices(folded, bounds);
    Map<Text, Held> found = new LinkedHashMap<>();
    Text lemma = addLeaves(found, word, folding, bounds, own);
    for (int at = 0; at < own.size(); at++) {
      int start = bounds[2 * at];
      addAll(found, pieces.asked(own.get(at)), span(folding, start, bounds[2 * at + 1]));
      int end = at + 1 < own.size() ? bounds[2 * at + 2] : folded.length();
      if (end > bounds[2 * at + 1] + 1) {
        addAll(found, pieces.asked(solid(folded.slice(start, end))), span(folding, start, end));
      }
    }
    int[] all = {0, word.length()};
    if (lemma != null) {
      addLemma(found, lemma, all);
    }
    add(found, whole(own), all);
    if (own.get(0).length() < folded.length()) {
      addLemma(found, pieces.base(solid(folded)), all);
      addAll(found, pieces.asked(solid(folded)), all);
    }
    return Held.inOrder(found.values());
  }

  /** Adds the keys of each leaf, and of each run of leaves. Returns the lemma of them all, or null if there is one. */
  private Text addLeaves(Map<Text, Held> found, Text word, Folding folding, int[] bounds, List<Text> own) {
    Text folded = folding.folded;
    List<Text> leaves = new ArrayList<>();
    List<Text> written = new ArrayList<>();
    List<int[]> spans = new ArrayList<>();
    for (int at = 0; at < own.size(); at++) {
      int end = bounds[2 * at];
      for (Text leaf : pieces.leaves(own.get(at))) {
        int start = end;
        end = endOf(leaf, folded, start, bounds[2 * at + 1]);
        int[] span = span(folding, start, end);
        leaves.add(leaf);
        spans.add(span);
        written.add(folded.hasAt(leaf, start) ? word.slice(span[0], span[1]) : lookups.asNoun(leaf));
      }
    }
    if (bounds[bounds.length - 1] < folded.length()) {
      written.add(folded.from(bounds[bounds.length - 1] + 1));
    }
    int last = leaves.size() - 1;
    Text[] lemmas = new Text[leaves.size()];
    for (int at = 0; at <= last; at++) {
      lemmas[at] = lookups.lemma(written, at, leaves.get(at));
      addLemma(found, lemmas[at], spans.get(at));
      addAll(found, pieces.asked(leaves.get(at)), spans.get(at));
    }
    for (int size = 1; size < Math.min(last, MAX_INNER); size++) {
      for (int at = size; at <= last; at++) {
        Text inner = Text.join(leaves.subList(at - size, at)).plus(lemmas[at]);
        add(found, pieces.key(inner), new int[] {spans.get(at - size)[0], spans.get(at)[1]});
      }
    }
    return last == 0 ? null : Text.join(leaves.subList(0, last)).plus(lemmas[last]);
  }

  private List<Text> piecesOf(Text word) {
    Text folded = new Folding(word).folded;
    return slices(folded, scanner.pieces(folded));
  }

  static List<Text> slices(Text text, int[] bounds) {
    List<Text> slices = new ArrayList<>(bounds.length / 2);
    for (int at = 0; at < bounds.length; at += 2) {
      slices.add(text.slice(bounds[at], bounds[at + 1]));
    }
    return slices;
  }

  private Text solid(Text folded) {
    return folded.isAlnum() ? folded : folded.without(scanner.marks::has);
  }

  private Text whole(List<Text> own) {
    int last = own.size() - 1;
    return pieces.key(Text.join(own.subList(0, last)).plus(pieces.base(own.get(last))));
  }

  private void addLemma(Map<Text, Held> found, Text lemma, int[] span) {
    add(found, pieces.key(lemma), span);
    addAll(found, pieces.asked(lemma), span);
  }

  /** Where a leaf that is spelt out ends in the folded word. */
  private int endOf(Text leaf, Text folded, int start, int limit) {
    if (folded.hasAt(leaf, start)) {
      return start + leaf.length();
    }
    int end = start;
    for (int left = pieces.asTyped(leaf).length(); left > 0 && end < limit; end++) {
      left -= pieces.asTyped(Text.of(folded.at(end))).length();
    }
    return end;
  }

  /** The letters of the word that a stretch of its folded letters touches. There is always one. */
  private static int[] span(Folding folding, int from, int to) {
    int start = Math.min(from, to - 1);
    int end = to;
    while (folding.offsets[start] < 0) {
      start--;
    }
    while (folding.offsets[end] < 0) {
      end++;
    }
    return new int[] {folding.offsets[start], folding.offsets[end]};
  }

  private static void add(Map<Text, Held> found, Text key, int[] span) {
    if (!found.containsKey(key)) {
      found.put(key, new Held(key, span[0], span[1]));
    }
  }

  private static void addAll(Map<Text, Held> found, List<Text> keys, int[] span) {
    for (int at = 0; at < keys.size(); at++) {
      add(found, keys.get(at), span);
    }
  }
}
