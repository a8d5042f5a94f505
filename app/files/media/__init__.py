"""Videos and web pages."""
