import fuge.FugeException;
import fuge.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The runtime's answers. A line is a question, a language and a text, and each field is escaped as in a URL. */
public final class Answers {
  private static Splitter ruled;

  private Answers() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream out = new PrintStream(System.out, false, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; ) {
      String[] fields = line.split("\t", -1);
      List<?> answer;
      try {
        answer = answer(fields[0], fields[1], URLDecoder.decode(fields[2], StandardCharsets.UTF_8));
      } catch (FugeException error) {
        answer = List.of("refused", error.getMessage());
      }
      out.println(answer.stream().map(Answers::escaped).collect(Collectors.joining("\t")));
    }
    out.flush();
  }

  /** The language `ruled` is the splitter with the last rules. A number asks for the terms of that mode. */
  private static List<?> answer(String question, String lang, String text) throws IOException {
    Splitter splitter = lang.equals("ruled") ? ruled : Splitter.of(lang);
    switch (question) {
      case "rules":
        ruled = splitter.withRules(Arrays.asList(text.split("\n", -1)), "rules");
        return List.of();
      case "overwrite":
        Files.write(Path.of(text.split("\n")[1]), Files.readAllBytes(Path.of(text.split("\n")[0])));
        return List.of();
      case "terms":
        return splitter.terms(text);
      case "query":
        return splitter.query(text);
      case "lemmas":
        return splitter.lemmas(text);
      case "split":
        return splitter.split(text);
      case "notate":
        return List.of(splitter.notate(text));
      default:
        return splitter.terms(text, Integer.parseInt(question));
    }
  }

  private static String escaped(Object field) {
    return URLEncoder.encode(field.toString(), StandardCharsets.UTF_8);
  }
}
