package fuge.words;

import fuge.index.Json;
import fuge.index.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Python's str: its places count code points, and its letter case is that of {@link Unicode}. */
public final class Text {
  public static final Text EMPTY = new Text(new int[0]);

  private final int[] letters;
  private int hash;

  Text(int[] letters) {
    this.letters = letters;
  }

  public static Text of(int letter) {
    return new Text(new int[] {letter});
  }

  public static Text of(String string) {
    return of(string.toCharArray(), string.length());
  }

  public static Text of(Json string) {
    return of(string.string());
  }

  public static Text of(char[] chars, int length) {
    int[] letters = new int[length];
    int size = 0;
    for (int at = 0; at < length; at++) {
      boolean isPair = at + 1 < length && Character.isSurrogatePair(chars[at], chars[at + 1]);
      letters[size++] = isPair ? Character.toCodePoint(chars[at], chars[++at]) : chars[at];
    }
    return new Text(size == length ? letters : Arrays.copyOf(letters, size));
  }

  public static List<Text> list(Json strings) {
    List<Text> texts = new ArrayList<>();
    strings.items().forEach(string -> texts.add(of(string)));
    return texts;
  }

  public static Text join(List<Text> texts) {
    if (texts.size() == 1) {
      return texts.get(0);
    }
    int size = 0;
    for (Text text : texts) {
      size += text.length();
    }
    int[] joined = new int[size];
    size = 0;
    for (Text text : texts) {
      System.arraycopy(text.letters, 0, joined, size, text.length());
      size += text.length();
    }
    return new Text(joined);
  }

  public int length() {
    return letters.length;
  }

  public boolean isEmpty() {
    return letters.length == 0;
  }

  public int at(int place) {
    return letters[place];
  }

  public int last() {
    return letters[letters.length - 1];
  }

  /** As in Python, it stops at the end of the text, and is empty if `end` is not after `start`. */
  public Text slice(int start, int end) {
    int stop = Math.min(end, letters.length);
    if (start >= stop) {
      return EMPTY;
    }
    return stop - start == letters.length ? this : new Text(Arrays.copyOfRange(letters, start, stop));
  }

  public Text from(int start) {
    return slice(start, letters.length);
  }

  public Text upTo(int end) {
    return slice(0, end);
  }

  /** Without so many letters at its end. */
  public Text less(int count) {
    return slice(0, letters.length - count);
  }

  public Text plus(Text other) {
    if (other.isEmpty() || isEmpty()) {
      return isEmpty() ? other : this;
    }
    int[] joined = Arrays.copyOf(letters, letters.length + other.length());
    System.arraycopy(other.letters, 0, joined, letters.length, other.length());
    return new Text(joined);
  }

  /** With one letter in place of the two at `at`. */
  public Text withPairAs(int at, Text letter) {
    return upTo(at).plus(letter).plus(from(at + 2));
  }

  public Text without(IntPredicate isDropped) {
    return new Text(Arrays.stream(letters).filter(isDropped.negate()).toArray());
  }

  public Text stripStart(IntPredicate isDropped) {
    int start = 0;
    while (start < letters.length && isDropped.test(letters[start])) {
      start++;
    }
    return from(start);
  }

  public Text strip(IntPredicate isDropped) {
    int end = letters.length;
    while (end > 0 && isDropped.test(letters[end - 1])) {
      end--;
    }
    return upTo(end).stripStart(isDropped);
  }

  public boolean has(int letter) {
    for (int own : letters) {
      if (own == letter) {
        return true;
      }
    }
    return false;
  }

  public boolean hasAt(Text other, int start) {
    if (start < 0 || start + other.length() > letters.length) {
      return false;
    }
    for (int at = 0; at < other.length(); at++) {
      if (letters[start + at] != other.letters[at]) {
        return false;
      }
    }
    return true;
  }

  public boolean startsWith(Text other) {
    return hasAt(other, 0);
  }

  public boolean endsWith(Text other) {
    return hasAt(other, letters.length - other.length());
  }

  /** Each flag of {@link Unicode} that any of its characters has. */
  public int flags() {
    int flags = 0;
    for (int letter : letters) {
      flags |= Unicode.flags(letter);
    }
    return flags;
  }

  /** Whether it has characters, and each has this flag. */
  public boolean isAll(int flag) {
    for (int letter : letters) {
      if (!Unicode.is(letter, flag)) {
        return false;
      }
    }
    return !isEmpty();
  }

  public boolean isAlpha() {
    return isAll(Unicode.ALPHA);
  }

  public boolean isAlnum() {
    return isAll(Unicode.ALNUM);
  }

  public boolean isUpper() {
    return (flags() & (Unicode.UPPER | Unicode.LOWER | Unicode.TITLE)) == Unicode.UPPER;
  }

  public boolean isLower() {
    return (flags() & (Unicode.UPPER | Unicode.LOWER | Unicode.TITLE)) == Unicode.LOWER;
  }

  /** Unlike Python, it writes no final sigma. Folding takes that away in any case. */
  public Text lower() {
    return Unicode.TO_LOWER.apply(this);
  }

  public Text upper() {
    return Unicode.TO_UPPER.apply(this);
  }

  public Text upperFirst() {
    return upTo(1).upper().plus(from(1));
  }

  public Text capitalize() {
    return Unicode.TO_TITLE.apply(upTo(1)).plus(from(1).lower());
  }

  /** Its key in a {@link Table}. */
  public long key() {
    return key(0, letters.length, 0);
  }

  /** The key of a stretch, and after that of the letters whose key is `following`. */
  public long key(int start, int end, long following) {
    long key = following;
    for (int at = end - 1; at >= start; at--) {
      key = (key + letters[at]) * Table.BASE;
    }
    return key;
  }

  /** For each place, and for the end, the place in the Java string. */
  public int[] charPlaces() {
    int[] places = new int[letters.length + 1];
    for (int at = 0; at < letters.length; at++) {
      places[at + 1] = places[at] + Character.charCount(letters[at]);
    }
    return places;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Text && Arrays.equals(letters, ((Text) other).letters);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = (int) (key() >>> 32);
    }
    return hash;
  }

  @Override
  public String toString() {
    return new String(letters, 0, letters.length);
  }
}
