package fuge;

/** An error that a user can cause. The message is one line: where, why, and the way out. */
public final class FugeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public FugeException(String message) {
    super(message);
  }
}
