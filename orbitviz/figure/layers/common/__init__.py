"""What most activities draw: the centre, the path, the particle and notices."""
