package fuge.index;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value in the header of an index. The checksum has passed by then, so the text is what Python wrote. */
public final class Json {
  private final Map<String, Json> members = new LinkedHashMap<>();
  private final List<Json> items = new ArrayList<>();
  private String scalar;

  static Json parse(String text) {
    return new Reader(text).value();
  }

  public Json get(String name) {
    return members.get(name);
  }

  public Json get(int place) {
    return items.get(place);
  }

  public Map<String, Json> members() {
    return members;
  }

  public List<Json> items() {
    return items;
  }

  public String string() {
    return scalar;
  }

  public boolean isTrue() {
    return scalar.equals("true");
  }

  public int integer() {
    return Integer.parseInt(scalar);
  }

  /** It is NaN for null. */
  public double number() {
    return scalar.equals("null") ? Double.NaN : Double.parseDouble(scalar);
  }

  private static final class Reader {
    private final String text;
    private int at;

    Reader(String text) {
      this.text = text;
    }

    Json value() {
      Json value = new Json();
      char first = next();
      if (first == '{' || first == '[') {
        for (at++; next() != '}' && next() != ']'; ) {
          if (first == '{') {
            value.members.put(value().scalar, value());
          } else {
            value.items.add(value());
          }
        }
        at++;
      } else {
        value.scalar = first == '"' ? quoted() : bare();
      }
      return value;
    }

    private char next() {
      while (" ,:".indexOf(text.charAt(at)) >= 0) {
        at++;
      }
      return text.charAt(at);
    }

    private String bare() {
      int start = at;
      while (",]}".indexOf(text.charAt(at)) < 0) {
        at++;
      }
      return text.substring(start, at);
    }

    private String quoted() {
      StringBuilder string = new StringBuilder();
      for (at++; text.charAt(at) != '"'; at++) {
        if (text.charAt(at) != '\\') {
          string.append(text.charAt(at));
        } else if (text.charAt(++at) == 'u') {
          string.append((char) Integer.parseInt(text, at + 1, at + 5, 16));
          at += 4;
        } else {
          string.append("\"\\\b\f\n\r\t".charAt("\"\\bfnrt".indexOf(text.charAt(at))));
        }
      }
      at++;
      return string.toString();
    }
  }
}
