"""The mathematics: functions on float64 arrays, in w, x, y, z order and in radians.

Hamilton's product, right-handed axes, column vectors, active transformations.
Everything broadcasts like numpy, and bad values raise ValueError.
"""
