package fuge.text.terms;

import fuge.words.Text;

/** A text, and where its words are. */
public final class Scanned {
  final Text text;
  /** The start and the end of each word, in code points. */
  final int[] spans;
  // It is null if each code point is one char.
  private final int[] charPlaces;

  Scanned(char[] chars, int length, Scanner scanner) {
    text = Text.of(chars, length);
    spans = scanner.spans(text);
    charPlaces = text.length() == length ? null : text.charPlaces();
  }

  public int words() {
    return spans.length / 2;
  }

  /** It counts chars. */
  public int start(int position) {
    return chars(position, 0);
  }

  public int end(int position) {
    return chars(position, spans[2 * position + 1] - spans[2 * position]);
  }

  Text word(int position) {
    return text.slice(spans[2 * position], spans[2 * position + 1]);
  }

  /** The chars of the text before this offset of a word. */
  int chars(int position, int offset) {
    return charPlaces == null ? spans[2 * position] + offset : charPlaces[spans[2 * position] + offset];
  }
}
