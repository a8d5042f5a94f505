"""Pictures that two or more pages use."""
