"""One reader for every table of orientations. It works from the header and the values."""
