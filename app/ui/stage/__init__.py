"""Present mode: large pictures, a caption, and only the controls that matter."""
