"""One small reader for each format that is no plain table. Each turns its file into the rows of tables."""
