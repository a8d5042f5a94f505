"""Readers and writers. What cannot be read or written raises ValueError with one plain sentence."""
