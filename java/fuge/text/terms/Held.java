package fuge.text.terms;

import fuge.words.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A key that a word holds, and the start and end of its letters in the word. */
final class Held {
  final Text key;
  final int start;
  final int end;

  Held(Text key, int start, int end) {
    this.key = key;
    this.start = start;
    this.end = end;
  }

  /** By start, and then the longest first. Keys of the same letters keep their order. */
  static List<Held> inOrder(Collection<Held> held) {
    List<Held> ordered = new ArrayList<>(held);
    ordered.sort((a, b) -> a.start != b.start ? a.start - b.start : b.end - a.end);
    return ordered;
  }
}
