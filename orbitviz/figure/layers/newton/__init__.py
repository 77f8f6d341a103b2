"""The layers of Newton's proof."""
