package fuge.methods.corpus;

/** The constants of methods/corpus/layout.py, which describes the index. */
final class Layout {
  static final int MAX_PIECE = 32;
  static final int MIN_PART = 2;
  static final int MIN_STEM = 3;
  static final int ROW_BITS = 22;
  static final int LOG_SCALE = 12;
  static final int GAIN_OFFSET = 32;
  static final int SCORE_UNIT = 256;
  static final int FORCE_SLACK = 3 * SCORE_UNIT;
  static final int MARGIN = 4;
  static final int NETWORK_VALUES = 1024;
  static final int ANSWERED = 1;
  static final int ONLY_SMALL = 2;

  // Places in a row of `own`.
  static final int FREQUENCY = 1;
  static final int LOWER_SHARE = 3;
  static final int WITHOUT_LINKER = 4;
  static final int WITH_ENDING = 5;
  static final int COMPOUND = 11;
  static final int CUT = 12;
  static final int LINKER = 13;
  static final int MODIFIER_GAIN = 14;
  static final int HEAD_GAIN = 15;

  // Places in a row of `roles`.
  static final int STARTS = 0;
  static final int PREFIX = 8;
  static final int PARTICLE = 9;
  static final int MODIFIERS = 11;
  static final int MODIFIER_RATE = 12;
  static final int SUFFIX = 24;
  static final int INFLECTION = 25;
  static final int HEADS = 29;
  static final int HEAD_RATE = 30;

  static final int LONG_GRAM_BITS = 17;
  static final int SHORT_GRAM_BITS = 13;
  static final long GRAM_MIXER = 0x9E3779B97F4A7C15L;
  static final int GRAM_STARTS = 5;
  static final int GRAM_ENDS = 6;
  static final int GRAM_SEEN = 7;

  private Layout() {}
}
