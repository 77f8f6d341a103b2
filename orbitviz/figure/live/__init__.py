"""The parts of the live canvas: its pyqtgraph items, its gestures and its repainting."""
