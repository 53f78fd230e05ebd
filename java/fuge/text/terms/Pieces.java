package fuge.text.terms;

import fuge.language.Affixes;
import fuge.words.Analysis;
import fuge.words.Ints;
import fuge.words.Memo;
import fuge.words.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What a folded piece asks for, wherever it stands, as in text/terms/pieces.py. */
final class Pieces {
  static final int MAX_KEY = 100;
  private static final int MAX_TYPED = 3;
  private static final int FIRST_BEYOND_ASCII = 128;
  private static final int MEMO_BITS = 13;

  private final Affixes affixes;
  private final Lookups lookups;
  private final Function<Text, List<Text>> split;
  private final int levels;
  private final Memo<Known> memo = new Memo<>(MEMO_BITS, this::learn);

  /** A piece is split, and its parts are split again, `levels` times in all. */
  Pieces(Affixes affixes, Lookups lookups, Function<Text, List<Text>> split, int levels) {
    this.affixes = affixes;
    this.lookups = lookups;
    this.split = split;
    this.levels = levels;
  }

  Text key(Text folded) {
    return asTyped(folded).upTo(MAX_KEY);
  }

  Text asTyped(Text folded) {
    Ints typed = null;
    for (int at = 0; at < folded.length(); at++) {
      Text pair = folded.at(at) < FIRST_BEYOND_ASCII ? null : typedFor(folded.at(at));
      if (pair != null && typed == null) {
        typed = new Ints(folded.length() + 1);
        typed.add(folded.upTo(at));
      }
      if (pair != null) {
        typed.add(pair);
      } else if (typed != null) {
        typed.add(folded.at(at));
      }
    }
    return typed == null ? folded : typed.toText();
  }

  /** The keys that the piece asks for. */
  List<Text> asked(Text piece) {
    Known known = memo.get(piece);
    List<Text> asked = known.asked;
    if (asked == null) {
      List<Text> keys = new ArrayList<>();
      ask(piece, levels, keys);
      known.asked = asked = List.copyOf(keys);
    }
    return asked;
  }

  Text base(Text piece) {
    Known known = memo.get(piece);
    Text base = known.base;
    if (base == null) {
      int last = known.parts.size() - 1;
      base = Text.join(known.parts.subList(0, last)).plus(lookups.lemma(known.parts.get(last)));
      known.base = base = base.equals(piece) ? piece : base;
    }
    return base;
  }

  List<Text> leaves(Text piece) {
    return leaves(piece, levels);
  }

  /** The splitter's parts of the piece, once it is spelt out. */
  List<Text> parts(Text piece) {
    return memo.get(piece).parts;
  }

  private Text typedFor(int letter) {
    for (Text[] spelling : affixes.typedSpellings) {
      if (spelling[0].at(0) == letter) {
        return spelling[1];
      }
    }
    return null;
  }

  private List<Text> leaves(Text piece, int left) {
    List<Text> parts = parts(piece);
    if (parts.size() == 1 || left == 1) {
      return parts;
    }
    List<Text> leaves = new ArrayList<>();
    parts.forEach(part -> leaves.addAll(leaves(part, left - 1)));
    return leaves;
  }

  /** Of the spellings' splits, it takes the first whose rarest part is commonest. */
  private Known learn(Text piece) {
    if (piece.length() > Analysis.MAX_WORD) {
      return new Known(List.of(piece));
    }
    List<Text> best = null;
    for (Text spelling : spellings(piece)) {
      List<Text> other = split.apply(spelling);
      best = best == null || Arrays.compare(counts(other), counts(best)) > 0 ? other : best;
    }
    return new Known(List.copyOf(best));
  }

  private double[] counts(List<Text> parts) {
    return parts.stream().mapToDouble(lookups::commonness).sorted().toArray();
  }

  private void ask(Text piece, int left, List<Text> keys) {
    Text base = base(piece);
    List<Text> parts = left > 0 ? parts(base) : List.of(base);
    if (parts.size() == 1) {
      keys.add(key(base));
      return;
    }
    for (int at = 0; at < parts.size(); at++) {
      ask(at + 1 < parts.size() ? unshared(parts.get(at), parts.get(at + 1)) : parts.get(at), left - 1, keys);
    }
  }

  /** The modifier with the letter that it shares with the next part: natt for nat+tåg. */
  private Text unshared(Text part, Text following) {
    if (!affixes.sharedLetters || part.last() != following.at(0)) {
      return part;
    }
    Text doubled = part.plus(following.upTo(1));
    return lookups.lemma(List.of(part, following), 0, part).equals(doubled) ? doubled : part;
  }

  /** The piece without its abbreviation, and then with each choice of letters for the pairs typed in it. */
  private List<Text> spellings(Text given) {
    Text piece = unabbreviated(given);
    List<Text> spellings = new ArrayList<>(1);
    spellings.add(piece);
    for (int at = piece.length() - 2, tried = 0; at >= 0 && tried < MAX_TYPED; at--) {
      for (Text[] typed : affixes.typedSpellings) {
        if (piece.at(at + 1) == typed[1].at(1) && piece.at(at) == typed[1].at(0)) {
          for (Text spelling : List.copyOf(spellings)) {
            spellings.add(spelling.withPairAs(at, typed[0]));
          }
          tried++;
          at--;
          break;
        }
      }
    }
    return spellings;
  }

  private Text unabbreviated(Text piece) {
    for (Text[] abbreviation : affixes.abbreviations) {
      Text brief = abbreviation[0];
      if (piece.last() == brief.last() && (brief.at(0) == '-' ? piece.endsWith(brief.from(1)) : piece.equals(brief))) {
        return piece.less(brief.length() - (brief.at(0) == '-' ? 1 : 0)).plus(abbreviation[1]);
      }
    }
    return piece;
  }

  /** Its base and its keys are worked out when they are first needed. Both are immutable, so threads may race. */
  private static final class Known {
    final List<Text> parts;
    Text base;
    List<Text> asked;

    Known(List<Text> parts) {
      this.parts = parts;
    }
  }
}
