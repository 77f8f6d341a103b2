"""The parts of a page: its layout, captions and readouts, and what a layer is."""
