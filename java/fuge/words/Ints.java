package fuge.words;

import java.util.Arrays;

/** A list of numbers, or of code points, that grows. */
public final class Ints {
  private int[] numbers;
  private int size;

  public Ints(int room) {
    numbers = new int[room];
  }

  public void add(int number) {
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size + 2);
    }
    numbers[size++] = number;
  }

  public void add(Text text) {
    for (int at = 0; at < text.length(); at++) {
      add(text.at(at));
    }
  }

  /** Nothing may be added afterwards. */
  public int[] toArray() {
    return size == numbers.length ? numbers : Arrays.copyOf(numbers, size);
  }

  public Text toText() {
    return new Text(toArray());
  }
}
