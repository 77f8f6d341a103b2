"""Which names in a typed formula are parameters, and where a name may have been misread."""
