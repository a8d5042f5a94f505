"""What every widget relies on: the store, the clock, background jobs and the theme."""
