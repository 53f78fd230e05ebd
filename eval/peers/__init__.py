"""Other splitters, for measuring only. A new peer is a module and a line in PEERS.

Importing this loads none of them: each does its loading when it is made.
"""

from peers.charsplit import CharSplit
from peers.hanta import HanTa
from peers.hunspell import Hunspell
from peers.lucene import Lucene
from peers.protocol import Missing, Peer
from peers.tantivy import PrunedTantivy, Tantivy
from peers.voikko import Voikko

PEERS: tuple[type[Peer], ...] = (CharSplit, Tantivy, PrunedTantivy, HanTa, Voikko, Hunspell, Lucene)

__all__ = ["PEERS", "CharSplit", "HanTa", "Hunspell", "Lucene", "Missing", "Peer", "PrunedTantivy", "Tantivy", "Voikko"]
