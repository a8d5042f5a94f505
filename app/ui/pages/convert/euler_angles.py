"""Setting the scene's rotation from other notations."""

import math
from dataclasses import replace

import numpy as np

from app.core import euler, rotation
from app.scene.lens import Lens
from app.scene.model import Scene
from app.scene.turn import as_vector
from app.scene.values import Vector


def _with_euler(scene: Scene, degrees: Vector) -> Scene:
    q = rotation.from_euler(scene.convert.sequence, np.radians(degrees))
    turn = scene.turn.moved_to(q * math.copysign(1, q @ scene.turn.quaternion))
    return replace(scene, turn=turn, convert=replace(scene.convert, euler_deg=as_vector(degrees)))


EULER_DEG: Lens[Vector] = Lens(lambda scene: scene.convert.angles_of(scene.turn), _with_euler)


def in_gimbal_lock(scene: Scene) -> bool:
    return bool(euler.distance_from_lock(scene.convert.sequence, np.radians(EULER_DEG.get(scene))) < 1e-4)
