"""The layers of the orbit panel, in folders by subject and by activity."""
