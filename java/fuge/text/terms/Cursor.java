package fuge.text.terms;

/** Steps through the terms of one token without making objects. Its offsets count the chars of the token. */
public final class Cursor {
  private static final byte[] NO_TERMS = {0};

  /** The term is the first `length` of these. */
  public final char[] chars = new char[2 * Pieces.MAX_KEY];
  public int length;
  public int start;
  public int end;
  public boolean takesPosition;

  private byte[] bytes = NO_TERMS;
  private int first;
  private int at;

  public Cursor() {}

  public boolean hasNext() {
    return bytes[at] != 0;
  }

  public boolean isAtStart() {
    return at == first;
  }

  public void next() {
    int head = number();
    length = head >>> 1;
    takesPosition = (head & 1) != 0;
    start = number();
    end = number();
    for (int k = 0; k < length; k++) {
      chars[k] = (char) number();
    }
  }

  public String term() {
    return new String(chars, 0, length);
  }

  public void rewind() {
    at = first;
  }

  public void clear() {
    open(NO_TERMS, 0);
  }

  void open(byte[] packed, int place) {
    bytes = packed;
    first = at = place;
  }

  /** Whether the length and the chars of this token stand at `place`. If so, the cursor is before what follows. */
  boolean openAfter(char[] token, int size, byte[] packed, int place) {
    open(packed, place);
    if (number() != size) {
      return false;
    }
    for (int k = 0; k < size; k++) {
      if (number() != token[k]) {
        return false;
      }
    }
    first = at;
    return true;
  }

  private int number() {
    int part = bytes[at++];
    int number = part & 127;
    for (int shift = 7; part < 0; shift += 7) {
      part = bytes[at++];
      number |= (part & 127) << shift;
    }
    return number;
  }
}
