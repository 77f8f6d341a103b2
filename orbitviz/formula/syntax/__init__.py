"""From typed text to a tree: tokens, words, the grammar, and what is said of mistakes."""
