"""Which lemmas each piece has, and which of them is the best for each use."""
