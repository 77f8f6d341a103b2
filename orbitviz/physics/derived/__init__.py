"""What is read off a solved motion: each of two bodies, anomalies, averages and the like."""
