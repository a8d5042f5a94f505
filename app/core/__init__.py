"""The mathematics: functions on float64 arrays, in w, x, y, z order and in radians.

Hamilton's product, right-handed axes, column vectors, active transformations.
The public functions, which docs/core.md lists, broadcast like numpy. They raise ValueError for a wrong shape,
NaN, infinity, or a complex number where a real one is needed, and their docstrings name any further errors.
"""
