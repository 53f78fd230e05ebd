"""Running text: its words, and the markers between their parts."""
