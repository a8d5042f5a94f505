"""Logs: what did my device do, and why do these two logs disagree?"""

from collections.abc import Mapping

from app.scene import logs
from app.scene.lens import Lens
from app.scene.logs import LOGS
from app.scene.model import Scene
from app.scene.pages.logs import Quantity
from app.ui.pages.logs import offers, one_log, plots, two_logs
from app.ui.pages.logs.bodies import BodyView, SecondBodyView
from app.ui.pages.logs.oddities import Overview
from app.ui.runtime.store import Store
from app.ui.widgets import transport
from app.ui.widgets.controls import Button, Switch, play_button
from app.ui.widgets.parts import Part, control, view
from app.ui.widgets.topic import (
    Block,
    Item,
    Page,
    Topic,
    card,
    column,
    column_of_wanted,
    extra,
    row,
    side,
    switching,
)

_Chosen = Lens[tuple[Quantity, ...]]
_ONE, _TWO = LOGS.at(lambda page: page.plotted), LOGS.at(lambda page: page.overlaid)
_BODY = view("body-view", "Body view", BodyView)


def _is_plotted(chosen: _Chosen, quantity: Quantity) -> Lens[bool]:
    def put(old: tuple[Quantity, ...], on: bool) -> tuple[Quantity, ...]:
        others = old if chosen is _ONE else ()  # beside the error of two logs, there is room for only one
        return tuple(each for each in plots.TITLES if (on if each == quantity else each in others))

    return chosen.derived(lambda plotted: quantity in plotted, put)


def _pictures(top: Block, chosen: _Chosen, parts: Mapping[Quantity, Part], *always: Part) -> Block:
    """The bodies over the plots. The more plots there are, the less room the bodies get."""
    wanted = (((part, 29), _is_plotted(chosen, quantity).get) for quantity, part in parts.items())
    return column_of_wanted(((top, 42), _always), *wanted, *(((part, 29), _always) for part in always))


def _always(scene: Scene) -> bool:
    return True


def _show_all_button(store: Store) -> Button:
    button = Button("Show all", "Zoom out to the whole log (0)", lambda: store.try_change(logs.show_all))
    store.follow(button, lambda scene: bool(scene.logs.shown), button.setEnabled)
    return button


def _foot(chosen: _Chosen) -> Block:
    switches = (
        control(
            f"plot-{each}",
            Switch,
            f"Plot {title}",
            "Show this plot",
            _is_plotted(chosen, each),
            keeps_playing=True,
            text=title,
        )
        for each, title in plots.TITLES.items()
    )
    timeline = control("timeline", Overview, "Timeline")
    play = play_button("keys", "Play or pause the log")
    return card("", row(play, transport.PLAYBACK_SPEED, (timeline, 1), extra(_show_all_button), *switches))


def _offering(*offered: Item) -> Block:
    return row((_BODY, 62), (side(*offered), 38))


def _once_open(count: int, layout: Block) -> Block:
    """The layout once so many logs are open, and until then the offer of the next."""

    def logs_open(scene: Scene) -> int:
        return min(1 + bool(scene.logs.second), count) if scene.route.recording else 0

    layouts = [*(_offering(*offered) for offered in (offers.FIRST, offers.SECOND)[:count]), layout]
    return Block(switching(logs_open, layouts.__getitem__), layout.parts)


def _laid_out(pictures: Block, foot: Block, *cards: Item) -> Block:
    return column((row((pictures, 70), (side(*cards, least_px=350), 30)), 1), foot)


_ONE_LOG = _laid_out(
    _pictures(row((_BODY, 55), (one_log.CURSOR_CARD, 45)), _ONE, plots.ONE),
    _foot(_ONE),
    (one_log.LOG_CARD, 1),
    (one_log.ODDITIES_CARD, 1),
    one_log.RANGE_CARD,
)
_TWO_LOGS = _laid_out(
    _pictures(
        row((_BODY, 1), (view("second-body-view", "Second body view", SecondBodyView), 1)),
        _TWO,
        plots.TWO,
        plots.ERROR,
    ),
    _foot(_TWO),
    two_logs.ERROR_CARD,
    (two_logs.VERDICT_CARD, 1),
    two_logs.LOGS_CARD,
)
PAGE = Page(
    {
        "one": Topic(
            "One log",
            _once_open(1, _ONE_LOG),
            "Try: open a sample, or drop a log of your own on the window.",
            ("play", "timeline"),
            "keys",
            "Try: on a plot, drag to read a row, scroll to zoom, right-drag to pan, and Shift+drag to select.",
            "What the device did, row by row.",
            ("body-view", "euler-angles", "angular-velocity"),
        ),
        "two": Topic(
            "Two logs",
            _once_open(2, _TWO_LOGS),
            "Try: open the sample of two logs, or drop two of your own on the window.",
            ("play", "timeline", "apply", "verdict"),
            "keys",
            "Try: with two logs open, read why they differ and press Apply the correction. The curves then meet.",
            "Two logs of one motion differ by their axes and their clocks.",
            ("second-body-view", "euler-angles", "error"),
        ),
    },
    LOGS.at(lambda page: page.topic),
)
