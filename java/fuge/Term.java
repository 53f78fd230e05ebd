package fuge;

/** Something to index. It stands for the chars from `start` to `end` of the text, in the word with this position. */
public final class Term {
  public final String text;
  public final int start, end, position;

  Term(String text, int start, int end, int position) {
    this.text = text;
    this.start = start;
    this.end = end;
    this.position = position;
  }

  @Override
  public String toString() {
    return text + " " + start + " " + end + " " + position;
  }
}
