"""What is indexed and what is asked for. Every search engine's support stands on this one definition.

**A query asks for one reading of a word, and a document holds that reading and the others.** What is asked depends
only on the folded letters of a piece, never on their case or their place in a compound. So all spellings meet, and
every text finds itself.

1. `scanner`: a *run* is letters and digits with their accents. A *word* is runs that are joined by a hyphen, or by a
   sign before an *ending* (Lehrer:innen, auto's). Its runs without the endings are its *pieces*. Each word takes one
   position.
2. `pieces`: a piece is folded and *spelt out* (Goethestr as goethestraße, Muell as müll). Its *leaves* are its parts,
   each split again. Its *base* is the piece with its last part as a lemma. The piece *asks* for its base, or, if the
   base is a compound, for what the parts of that ask for.
3. `words`: a word asks for what its pieces ask for. It *holds* all of that, and the lemma of each leaf as it is
   written there, of each run of up to three leaves, and of the whole. It also holds what those of the leaves and the
   whole ask for, what a piece asks for with its ending, and what its letters ask for when they are written solid.
4. `hanging`: a word with a hanging hyphen also holds the terms of the words that it stands for.
5. `texts`: the terms of a text are those of its words, by position, then by start, and then the longest first.

The text of a term is a *key*: folded, with each letter of `typed_spellings` as it is typed (ü as ue), and no longer
than `MAX_KEY`. It holds only letters, digits and accents. No word has a key twice.

For an engine that cannot ask for several terms at one position, a word's `whole` stands for it in a phrase.
"""

from typing import NamedTuple


class Term(NamedTuple):
    """Something to index. It stands for `text[start:end]` of the document, in the word with this position."""

    text: str
    start: int
    end: int
    position: int
