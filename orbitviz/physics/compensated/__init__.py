"""More digits, or more range, than a double has, for the few places that need them."""
