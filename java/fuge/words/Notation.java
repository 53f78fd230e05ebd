package fuge.words;

import fuge.FugeException;
import java.util.ArrayList;
import java.util.List;

/** Reads the notation, such as Lösung|s+mittel, as words/notation.py does. */
public final class Notation {
  private static final Text SPECIAL = Text.of("+|\\");

  private Notation() {}

  public static Analysis parse(Text notation) {
    Ints word = new Ints(notation.length());
    List<Cut> cuts = new ArrayList<>();
    int size = 0;
    int start = 0;
    int linkerAt = -1;
    for (int at = 0; at <= notation.length(); at++) {
      int sign = at < notation.length() ? notation.at(at) : '+';
      if (sign != '+' && sign != '|') {
        if (sign == '\\' && (++at == notation.length() || !SPECIAL.has(notation.at(at)))) {
          throw wrong("'\\' must stand before '+', '|' or '\\'", notation);
        }
        word.add(notation.at(at));
        size++;
      } else if (size == start) {
        throw wrong("a part is empty", notation);
      } else if (linkerAt == size || (linkerAt >= 0 && sign == '|')) {
        throw wrong("a part takes one '|', with a linker after it,", notation);
      } else if (sign == '|') {
        linkerAt = size;
      } else if (at < notation.length()) {
        cuts.add(new Cut(linkerAt < 0 ? size : linkerAt, size));
        start = size;
        linkerAt = -1;
      } else if (linkerAt >= 0) {
        throw wrong("the last part takes no linker", notation);
      }
    }
    return new Analysis(word.toText(), cuts);
  }

  private static FugeException wrong(String cause, Text notation) {
    return new FugeException(cause + " in '" + notation + "'");
  }
}
