"""What is drawn: 3D pictures and 2D plots."""
