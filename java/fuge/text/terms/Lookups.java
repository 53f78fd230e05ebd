package fuge.text.terms;

import fuge.lemmas.Dictionary;
import fuge.lemmas.Layout;
import fuge.lemmas.Lemmatiser;
import fuge.words.Classes;
import fuge.words.Folding;
import fuge.words.Text;
import java.util.List;

/** All that terms ask of the dictionary of lemmas, as in text/terms/lookups.py. Every answer is folded. */
final class Lookups {
  private final Dictionary dictionary;
  private final Lemmatiser lemmatiser;
  private final int capital;

  Lookups(Dictionary dictionary, Lemmatiser lemmatiser, boolean capitalNouns) {
    this.dictionary = dictionary;
    this.lemmatiser = lemmatiser;
    capital = capitalNouns ? Layout.CAPITAL : 0;
  }

  /** It is 0 for a form that neither the lexicon nor the dictionary has. */
  double commonness(Text form) {
    int entry = dictionary.find(form);
    return dictionary.count(entry, Layout.FORM_COUNT) + (dictionary.field(entry, Layout.LEMMA_COUNT) != 0 ? 1 : 0);
  }

  /** Its lemma as a head. A stem that is no word, or only a verb's form, is a modifier. */
  Text lemma(Text part) {
    int entry = dictionary.choose(dictionary.find(part), Layout.HEAD, capital, Classes.ANY_CLASS);
    if (entry == 0 || (dictionary.wordClass(entry) == Classes.VERB && !dictionary.isCitation(entry))) {
      Dictionary.Choice choice = dictionary.modifier(part, 0);
      if (choice.entry != 0) {
        return plain(dictionary.lemma(choice.entry, choice.form), part);
      }
    }
    return entry != 0 ? plain(dictionary.lemma(entry, part), part) : lemma(List.of(asNoun(part)), 0, part);
  }

  /** The lemma of the `folded` part of a word, in its place and as it is written there. */
  Text lemma(List<Text> written, int at, Text folded) {
    return plain(lemmatiser.lemma(written, at), folded);
  }

  Text asNoun(Text folded) {
    return capital != 0 ? folded.upperFirst() : folded;
  }

  private static Text plain(Text lemma, Text otherwise) {
    Text folded = Folding.fold(lemma);
    return folded.isAlnum() ? folded : otherwise;
  }
}
