"""Fields that the user types into: numbers, values, grids of them, and axes."""
