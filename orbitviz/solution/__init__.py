"""From a Scene to its Solution, and the quantities, words and tables read from one."""
