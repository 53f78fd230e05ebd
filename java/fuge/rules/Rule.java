package fuge.rules;

import fuge.words.Text;
import java.util.SortedMap;

/** How the user wants one word cut. */
final class Rule {
  /** It is folded. */
  final Text word;
  /** For each cut of the folded word, where its linker starts. */
  final SortedMap<Integer, Integer> cuts;
  final Text notation;
  final int line;

  Rule(Text word, SortedMap<Integer, Integer> cuts, Text notation, int line) {
    this.word = word;
    this.cuts = cuts;
    this.notation = notation;
    this.line = line;
  }
}
