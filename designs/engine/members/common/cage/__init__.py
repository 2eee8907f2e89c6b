"""A column's section and its cage of bars and ties, under either method of design."""
