"""What happens in flight: burns, changes of the law, and the orbits between them."""
