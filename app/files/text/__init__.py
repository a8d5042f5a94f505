"""Rotations, expressions and numbers as text, read and written."""
