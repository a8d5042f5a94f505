"""Video and SVG files."""
