"""Makes what is in models/, from the labelled words in labelled/ and from public sets."""
