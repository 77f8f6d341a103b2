"""Tables of measured times and positions, as spreadsheets and other programs write them."""
