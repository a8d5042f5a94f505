"""Giving and making lessons: the stage, its slides, and the editor."""
