package fuge.lemmas;

/** The constants of lemmas/layout.py, which describes the index. */
public final class Layout {
  public static final int FORM_COUNT = 6;
  public static final int LEMMA_COUNT = 7;
  public static final int HEAD = 10;
  public static final int CAPITAL = 1;

  static final int UNIT = 8;
  static final int ONE = 64;
  static final int SIZE = 12;
  static final int STRIP = 0;
  static final int FLAGS = 4;
  static final int CLASSES = 5;
  static final int SMALL = 8;
  static final int CAPITALISED = 9;
  static final int MODIFIER = 11;
  static final int SHARE = SMALL;
  static final int BACKOFF = CAPITALISED;
  static final int SHARP_S = 2;
  static final int CITATION = 4;
  static final int LAST = 8;
  static final int MAX_ENDING = 9;
  static final int MIN_STEM = 2;
  static final int AS_IT_IS = 96;

  private Layout() {}
}
