package fuge.lucene;

import fuge.FugeException;
import fuge.Splitter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads a file of the user's rules, which is in UTF-8. */
public final class RuleFiles {
  private RuleFiles() {}

  /** The splitter with the rules of this stream, which it closes. */
  public static Splitter apply(Splitter splitter, InputStream stream, String name) throws IOException {
    try (stream) {
      ByteBuffer bytes = ByteBuffer.wrap(stream.readAllBytes());
      CharBuffer chars = CharBuffer.allocate(bytes.limit());
      boolean isWrong = StandardCharsets.UTF_8.newDecoder().decode(bytes, chars, true).isError();
      List<String> lines = List.of(chars.flip().toString().replaceFirst("^\ufeff", "").split("\r\n|[\r\n]", -1));
      if (isWrong) {
        throw new FugeException(name + ", line " + lines.size() + ": it is not UTF-8; save the file as that");
      }
      return splitter.withRules(lines, name);
    }
  }
}
