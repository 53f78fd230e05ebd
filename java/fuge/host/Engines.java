package fuge.host;

import fuge.engine.*;
import java.nio.charset.StandardCharsets;
import java.util.*;

/** The engines of a language with its rules and synonyms. One is large, so a thread borrows it for a text. */
public final class Engines {
  private static final int MOST_IDLE = 4 * Runtime.getRuntime().availableProcessors();

  /** The rows of the latest words. As strings they mostly take a byte a number, and need no lock. */
  final String[] memory = new String[1 << 18];
  private final Deque<Digest> idle = new ArrayDeque<>();
  private final String lang;
  private Rules rules;
  private Synonyms synonyms = new Synonyms(0);

  /** With the exported rules. Nothing is loaded yet. */
  public Engines(String lang) {
    this.lang = lang;
  }

  /** With the user's lines, of which either may be null. */
  public Engines(String lang, Lines ownRules, Lines ownSynonyms) {
    this(lang);
    rules = ownRules == null ? null : ownRules.rules(lang, Lines::rulesOf);
    synonyms = ownSynonyms == null ? synonyms : ownSynonyms.synonyms(borrow().engine);
  }

  public synchronized Digest borrow() {
    if (rules == null) {
      String[] exported = StandardCharsets.UTF_8.decode(Export.read(lang + "/rules")).toString().split("\n");
      rules = new Lines(List.of(exported), "the exported rules").rules(lang, List::of);
    }
    return idle.isEmpty() ? new Digest(Export.engine(lang, rules), synonyms) : idle.pop();
  }

  public synchronized void giveBack(Digest digest) {
    // One that has read a very long text would keep its room.
    if (idle.size() < MOST_IDLE && digest.engine.word.text.length < Window.MOST_ROOM) {
      idle.push(digest);
    }
  }

  /** Give the engine a text, and room for what it writes about it. It returns the number of code points. */
  public static int load(Engine engine, String text) {
    engine.word.text = text.codePoints().toArray();
    int room = 2 * Math.max(text.length(), Layout.MAX_WORD) + Engine.ROOM_FOR_LEMMAS;
    engine.speller.out = engine.speller.out.length < room ? new int[room] : engine.speller.out;
    return engine.word.text.length;
  }
}
