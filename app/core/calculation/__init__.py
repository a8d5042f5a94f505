"""Arithmetic on single quaternions, in floats and, where the work stays small, also exactly."""
