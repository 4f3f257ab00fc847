"""What rigs are built of: the catalogue's pumps, pipes, fittings, and the bench's supply."""
