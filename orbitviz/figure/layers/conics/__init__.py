"""What is drawn for an inverse-square law."""
