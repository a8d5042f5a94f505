"""Readers and writers of logs and animations."""
