package fuge.engine;

/** Python lends the engine its other methods through this. Java has only the default one. */
public interface Callback {
  void call(int start, int end, boolean force);
}
