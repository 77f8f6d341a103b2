"""What every plot is built from: its card, axes, curves and zoom."""
