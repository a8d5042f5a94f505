"""Made-up motions, and second logs of them with a planted mismatch."""

import numpy as np

from app.core import quaternion, rotation

ONE = np.array([1.0, 0, 0, 0])


def motion(seed, size_deg=40, hertz=0.4):
    """A smooth random motion, as a function of time."""
    rng = np.random.default_rng(seed)
    rates, phases = rng.uniform(0.1, 1, (3, 8)) * 2 * np.pi * hertz, rng.uniform(0, 7, (3, 8))
    start = quaternion.normalize(rng.normal(size=4))

    def at(t):
        swing = np.sin(np.multiply.outer(t, rates) + phases).sum(axis=-1) * np.radians(size_deg) / 3.5
        return quaternion.multiply(start, rotation.from_rotation_vector(swing))

    return at


def noisy(q, rng, rms_deg):
    """With noise of this root mean square, and with random signs."""
    errors = rotation.from_rotation_vector(rng.normal(0, np.radians(rms_deg) / np.sqrt(3), (len(q), 3)))
    return quaternion.multiply(q, errors) * rng.choice([-1, 1], (len(q), 1))


def framed(q, world=ONE, body=ONE):
    return quaternion.multiply(quaternion.multiply(world, q), body)


def write_csv(path, times, q):
    np.savetxt(path, np.column_stack([times, q]), "%.9f", ",", header="time_s,qw,qx,qy,qz", comments="")
    return path
