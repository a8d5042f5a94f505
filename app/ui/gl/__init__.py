"""How the 3D pictures are drawn.

One OpenGL context draws every view into an offscreen buffer, whose pixels the view then paints.
So the window and an export run the same code, and neither needs a window from the driver.
"""
