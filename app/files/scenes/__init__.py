"""The .quatlab format, its migrations, and the shipped lessons."""
