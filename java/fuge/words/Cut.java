package fuge.words;

/** A boundary: the next part starts at `at`, and the linker before it at `linkerAt`. */
public final class Cut {
  public final int linkerAt;
  public final int at;

  public Cut(int linkerAt, int at) {
    this.linkerAt = linkerAt;
    this.at = at;
  }

  /** This cut of a folded word, in the word as it was given. A linker cannot start inside a letter. */
  public Cut unfolded(int[] offsets) {
    return new Cut(offsets[offsets[linkerAt] < 0 ? at : linkerAt], offsets[at]);
  }
}
