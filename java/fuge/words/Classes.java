package fuge.words;

/** The places of the word classes in words/classes.py. A mask has a bit for each. */
public final class Classes {
  public static final int UNKNOWN = 0;
  public static final int NOUN = 1;
  public static final int VERB = 3;
  public static final int ADJECTIVE = 4;
  public static final int FUNCTION = 8;
  public static final int ANY_CLASS = -1;

  private Classes() {}
}
