"""The stored form of each kind of work. Only scenarios and pumps are in the first download."""
