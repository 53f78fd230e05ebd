"""What `fuge train` makes: its settings, the model file, the lemmatiser, and the models that ship."""
