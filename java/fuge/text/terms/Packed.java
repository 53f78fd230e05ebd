package fuge.text.terms;

import fuge.words.Text;
import java.util.Arrays;

/**
 * The terms of one token in a single array, which is small to keep and quick to copy from.
 *
 * <p>It starts with the length and the chars of the token, unless that is too long to be remembered. Then follows for
 * each term: its length, whether it takes a new position, its start and its end in two chars each, and its chars.
 */
public final class Packed {
  /** The longest token that is remembered. */
  static final int LONGEST = 64;
  private static final int FRONT = 5;
  private static final int NEW_POSITION = 1 << 15;

  private char[] chars;
  private int size;

  Packed(char[] token, int length) {
    int kept = length <= LONGEST ? length : 0;
    chars = new char[2 * kept + 4 * FRONT];
    chars[0] = (char) kept;
    System.arraycopy(token, 0, chars, 1, kept);
    size = 1 + kept;
  }

  void add(Text key, int start, int end, boolean takesPosition) {
    int most = size + FRONT + 2 * key.length();
    chars = most > chars.length ? Arrays.copyOf(chars, 2 * most) : chars;
    int term = size;
    size += FRONT;
    for (int at = 0; at < key.length(); at++) {
      size += Character.toChars(key.at(at), chars, size);
    }
    chars[term] = (char) (size - term - FRONT | (takesPosition ? NEW_POSITION : 0));
    chars[term + 1] = (char) (start >>> 16);
    chars[term + 2] = (char) start;
    chars[term + 3] = (char) (end >>> 16);
    chars[term + 4] = (char) end;
  }

  char[] finish() {
    return Arrays.copyOf(chars, size);
  }

  static boolean isOf(char[] packed, char[] token, int length) {
    return packed[0] == length && Arrays.equals(packed, 1, 1 + length, token, 0, length);
  }

  /** The place of the first term. After the last term, the place is the length of the array. */
  public static int first(char[] packed) {
    return 1 + packed[0];
  }

  public static int next(char[] packed, int term) {
    return text(term) + length(packed, term);
  }

  /** Where the term's chars start. */
  public static int text(int term) {
    return term + FRONT;
  }

  public static int length(char[] packed, int term) {
    return packed[term] & ~NEW_POSITION;
  }

  public static boolean takesPosition(char[] packed, int term) {
    return (packed[term] & NEW_POSITION) != 0;
  }

  /** It counts the chars of the token. */
  public static int start(char[] packed, int term) {
    return packed[term + 1] << 16 | packed[term + 2];
  }

  public static int end(char[] packed, int term) {
    return packed[term + 3] << 16 | packed[term + 4];
  }
}
