package fuge.words;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;

/** The answers for repeated words. A word pushes out the one that was in its place. Threads may share it. */
public final class Memo<T> {
  // Longer words seldom come again, and their answers take much room.
  private static final int LONGEST = 48;

  private final AtomicReferenceArray<Entry<T>> entries;
  private final Function<Text, T> work;

  /** It holds two to the power of `bits` answers. */
  public Memo(int bits, Function<Text, T> work) {
    this.entries = new AtomicReferenceArray<>(1 << bits);
    this.work = work;
  }

  public T get(Text word) {
    int place = word.hashCode() & entries.length() - 1;
    Entry<T> entry = entries.get(place);
    if (entry == null || !entry.word.equals(word)) {
      entry = new Entry<>(word, work.apply(word));
      if (word.length() <= LONGEST) {
        entries.lazySet(place, entry);
      }
    }
    return entry.answer;
  }

  private static final class Entry<T> {
    final Text word;
    final T answer;

    Entry(Text word, T answer) {
      this.word = word;
      this.answer = answer;
    }
  }
}
