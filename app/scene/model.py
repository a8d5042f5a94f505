"""The scene: the only truth. Every picture and read-out is a function of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from app.core.interpolation import ends_meet
from app.scene.body import Body
from app.scene.boost import Boost
from app.scene.pages import PAGES
from app.scene.pages.algebra import Algebra
from app.scene.pages.animate import Animate
from app.scene.pages.compose import Compose
from app.scene.pages.convert import Convert
from app.scene.pages.double_cover import DoubleCover
from app.scene.pages.four_d import FourD
from app.scene.pages.logs import Logs
from app.scene.pages.numerics import Numerics
from app.scene.pages.relativity import AT_REST, EXAMPLE_BOOST, Relativity
from app.scene.pages.sphere import Sphere
from app.scene.recording import Recording
from app.scene.teaching import Question, Sweep, Text
from app.scene.turn import Turn
from app.scene.validation import Validated
from app.scene.values import LONGEST_TIME, ClockStart, Degrees, Elevation, Method, Share, SmallVector, Vector

FARTHEST_PLAYHEAD = 1e10
MOST_KEYS, MOST_STEPS = 2000, 200
LONGEST_TITLE = 100
SMALLEST_GAP = 0.001
SMALLEST_ZOOM, LARGEST_ZOOM = 0.02, 20.0

Time: TypeAlias = Annotated[float, Meta(ge=0, le=LONGEST_TIME)]


@dataclass(frozen=True)
class Key(Validated):
    """A keyframe: the rotation, and perhaps the position, at one time.

    `short` and `extra_turns` say how the motion arrives at this key from the one before.
    """

    time: Time
    turn: Turn
    position: Vector | None = None
    short: bool = False
    extra_turns: Annotated[int, Meta(ge=-10, le=10)] = 0
    stop: bool = False
    """The motion eases to rest here, and away again."""


def can_close(keys: Sequence[Key]) -> bool:
    """Whether the keys end on their first orientation, and so can be a closed loop."""
    return len(keys) > 1 and ends_meet(keys[0].turn.quaternion, keys[-1].turn.quaternion)


# A new scene opens between its first two keys, where the methods of interpolation differ. The keys
# make a loop that crosses from sign +1 to −1 and back, and stays in view.
_FIRST_TURN, _FIRST_TIME = Turn((0.5, 1.0, 0.5), 90.0), 0.5
_FIRST_KEYS = (
    Key(0.0, replace(_FIRST_TURN, angle_deg=50.0)),
    Key(2.0, replace(_FIRST_TURN, angle_deg=210.0)),
    Key(4.0, Turn((-0.5, 0.5, 1.0), 205.0)),
    Key(6.0, Turn((0.0, -0.7, 1.0), 160.0)),
    Key(8.0, replace(_FIRST_TURN, angle_deg=50.0)),
)


@dataclass(frozen=True)
class Route(Validated):
    """The keys, the interpolation method and any recording: all that decides where the cube goes."""

    keys: Annotated[tuple[Key, ...], Meta(max_length=MOST_KEYS)] = _FIRST_KEYS
    shortest: bool = False
    method: Method = "slerp"
    recording: Recording | None = None
    """A recorded motion. If there is one, it turns the cube, and the keys are only compared with it."""
    clock_start_ns: ClockStart = 0
    """The clock's reading at time 0 in the recording from which the keys were thinned."""
    closed: bool = False
    """The keys are a loop with no seam. The last must then have the orientation of the first."""
    screw: bool = False
    """Positions travel on the screw from each pose to the next, and not apart from the turning."""

    def __post_init__(self) -> None:
        super().__post_init__()
        for number, (before, after) in enumerate(pairwise(self.keys), 2):
            if after.time - before.time < 1e-6:
                raise ValueError(f"key {number} must come at least a microsecond after key {number - 1}")
        if self.closed and not can_close(self.keys):
            raise ValueError(
                "a closed loop needs two keys or more, of which the last has the orientation of the first"
            )

    @cached_property
    def _hash(self) -> int:
        return hash((self.keys, self.shortest, self.method, self.recording, self.closed, self.screw))

    def __hash__(self) -> int:
        """Return the cached hash. Every frame looks a route up in several caches."""
        return self._hash


@dataclass(frozen=True)
class Playback(Validated):
    """The state of the timeline: the playhead, how it moves, and the selected keys."""

    time: Annotated[float, Meta(ge=-FARTHEST_PLAYHEAD, le=FARTHEST_PLAYHEAD)] = 0.0
    speed: Annotated[float, Meta(ge=0.01, le=100)] = 1.0
    repeat: Literal["once", "loop", "pingpong"] = "loop"
    backward: bool = False
    selected: Annotated[int, Meta(ge=0, le=2**63 - 1)] | None = 0
    also_selected: Annotated[
        tuple[Annotated[int, Meta(ge=0, le=MOST_KEYS)], ...], Meta(max_length=MOST_KEYS)
    ] = ()
    """The keys that are selected together with `selected`."""
    snap_fps: Annotated[int, Meta(ge=0, le=240)] = 0
    """The rate of the frames to which keys and the playhead snap. With 0 they do not."""


@dataclass(frozen=True)
class Camera(Validated):
    azimuth_deg: Degrees = 28.0
    elevation_deg: Elevation = 20.0
    zoom: Annotated[float, Meta(ge=SMALLEST_ZOOM, le=LARGEST_ZOOM)] = 1.0


@dataclass(frozen=True)
class Step(Validated):
    """One step of a lesson: a scene, its caption, and the parts of the page that are shown."""

    scene: "Scene"
    caption: Text = ""
    motion: str = ""
    """The name of the motion that starts to play when the step comes up."""
    views: tuple[str, ...] = ()
    """The ids of the pictures shown. With none, all are."""
    controls: tuple[str, ...] | None = None
    """The ids of the controls shown. With None, those that the topic calls essential."""
    text_only: bool = False
    hidden: tuple[str, ...] = ()
    """The ids of the pictures' layers that are left out."""
    stressed: str = ""
    """The id of the layer that stands out, while the others are pale."""
    sweep: Sweep | None = None
    """It takes the place of `motion`."""
    still: Share | None = None
    """How far through its motion a handout shows the step. By default, at the end."""
    tried: "Scene | None" = None
    """The scene after the caption's Try has been done, which a video shows being reached."""
    question: Question | None = None
    notes: Text = ""
    """For the lecturer's own display."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if any(scene.lesson.steps for scene in self.scenes):
            raise ValueError("a step's scene cannot hold a lesson of its own")

    @property
    def scenes(self) -> "tuple[Scene, ...]":
        return (self.scene, self.tried) if self.tried else (self.scene,)


@dataclass(frozen=True)
class Lesson(Validated):
    title: Annotated[str, Meta(max_length=LONGEST_TITLE)] = ""
    steps: Annotated[tuple[Step, ...], Meta(max_length=MOST_STEPS)] = ()
    selected: Annotated[int, Meta(ge=0, le=MOST_STEPS)] = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 <= self.selected < max(len(self.steps), 1):
            raise ValueError(f"the selected step must be one of the {len(self.steps)} that there are")


@dataclass(frozen=True)
class Scene(Validated):
    """The whole state of a document, as one immutable value."""

    page: str = "explore"
    turn: Turn = _FIRST_TURN
    body: Body = Body()
    route: Route = Route()
    playback: Playback = Playback(_FIRST_TIME, selected=None)
    boost: Boost = Boost()
    boost_shown_as: Literal["diagram", "matrix"] = "diagram"
    vector: SmallVector = (1.0, -1.0, 2.0)
    """The user's own vector, which the cube's picture has in it if `shows_vector` is on."""
    shows_vector: bool = False
    algebra: Algebra = Algebra()
    convert: Convert = Convert()
    compose: Compose = Compose()
    double_cover: DoubleCover = DoubleCover()
    animate: Animate = Animate()
    logs: Logs = Logs()
    sphere: Sphere = Sphere()
    four_d: FourD = FourD()
    numerics: Numerics = Numerics()
    relativity: Relativity = Relativity()
    lesson: Lesson = Lesson()
    cameras: dict[str, Camera] = field(default_factory=dict)
    """The cameras that were moved, by the name of the view. Replaced whole, never changed in place."""
    playing: str = ""
    """The name of the motion that the clock drives, if any."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.page not in PAGES:
            raise ValueError(f"the page must be one of {', '.join(PAGES)}, not {self.page[:20]!r}")
        if self.playback.selected is not None and self.playback.selected >= len(self.route.keys):
            object.__setattr__(self, "playback", replace(self.playback, selected=None))

    @property
    def relativity_boost(self) -> Boost:
        """The boost that the Relativity page shows: the scene's, or an example until the user has set one."""
        return EXAMPLE_BOOST if self.relativity.example_boost and self.boost == AT_REST else self.boost
