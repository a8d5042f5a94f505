"""Every value of a scene is checked against its annotation when it is made.

Files are read by the same annotations, so a scene that the program can hold also opens again.
"""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from numbers import Integral, Real
from operator import call
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeAlias, Union, get_args, get_origin, get_type_hints

import numpy as np
from msgspec import Meta

_Validator: TypeAlias = Callable[[Any], Any]
"""Returns the value in the plain type that a file can hold, or raises ValueError."""

_ROUNDING = 1e-9
"""A computed number that passes its limit by no more than this is set to the limit."""


def _number(kind: type, limits: Meta) -> _Validator:
    low: Any
    high: Any
    low, high = limits.ge, limits.le
    if low is None or high is None:
        raise TypeError("every number of a scene must be annotated with its limits")

    def validate(value: Any) -> Any:
        if type(value) is kind and low <= value <= high:
            return value
        if not isinstance(value, Integral if kind is int else Real) or isinstance(value, bool):
            raise ValueError(f"must be a {'whole ' if kind is int else ''}number")
        if not low - _ROUNDING <= float(value) <= high + _ROUNDING:
            raise ValueError(f"must be from {low:g} to {high:g}, not {float(value):.10g}")
        return kind(min(max(kind(value), low), high))

    return validate


def _text(limits: Meta) -> _Validator:
    def validate(value: Any) -> Any:
        if not isinstance(value, str):
            raise ValueError("must be text")
        if limits.max_length is not None and len(value) > limits.max_length:
            raise ValueError(f"holds at most {limits.max_length:,} characters")
        return value if type(value) is str and value.isascii() else encodable(value)

    return validate


def encodable(text: str) -> str:
    """The text with "?" for each lone surrogate, which a file name can hold but UTF-8 cannot."""
    return text.encode(errors="replace").decode()


def _choice(options: tuple[Any, ...]) -> _Validator:
    def validate(value: Any) -> Any:
        if value not in options:
            raise ValueError(f"must be one of {', '.join(map(str, options))}")
        return options[options.index(value)]

    return validate


def _tuple(arguments: tuple[Any, ...], limits: Meta) -> _Validator:
    validators = [_validator(argument) for argument in arguments if argument is not ...]

    def validate(value: Any) -> Any:
        if not isinstance(value, (tuple, list, np.ndarray)):
            raise ValueError("must be a sequence")
        if arguments[-1] is not ...:
            if len(value) != len(validators):
                raise ValueError(f"must have {len(validators)} items, not {len(value)}")
            return tuple(map(call, validators, value))
        if limits.max_length is not None and len(value) > limits.max_length:
            raise ValueError(f"holds at most {limits.max_length:,} items")
        return tuple(map(validators[0], value))

    return validate


def _instance(kind: type) -> _Validator:
    def validate(value: Any) -> Any:
        if not isinstance(value, kind):
            raise ValueError(f"must be a {kind.__name__}")
        return value

    return validate


def _validator(annotation: Any) -> _Validator:
    limits = Meta()
    if get_origin(annotation) is Annotated:
        annotation, limits = get_args(annotation)
    origin, arguments = get_origin(annotation), get_args(annotation)
    if annotation in (int, float):
        return _number(annotation, limits)
    if annotation is str:
        return _text(limits)
    if annotation is bool:
        return _choice((False, True))
    if origin is Literal:
        return _choice(arguments)
    if origin is tuple:
        return _tuple(arguments, limits)
    if origin is dict:
        (name, item), mapping = map(_validator, arguments), _instance(dict)
        return lambda value: {name(key): item(value[key]) for key in mapping(value)}
    if origin in (Union, UnionType):
        (present,) = (_validator(argument) for argument in arguments if argument is not NoneType)
        return lambda value: None if value is None else present(value)
    return _instance(annotation)


@cache
def _validators(kind: Any) -> list[tuple[str, _Validator]]:
    hints = get_type_hints(kind, include_extras=True)
    return [(field.name, _validator(hints[field.name])) for field in fields(kind)]


class Validated:
    """The base of the scene's frozen dataclasses. A value out of range raises ValueError."""

    def __post_init__(self) -> None:
        kind = type(self)
        for name, validate in _validators(kind):  # type: ignore[arg-type]
            try:
                object.__setattr__(self, name, validate(getattr(self, name)))
            except ValueError as error:
                raise ValueError(f"the {name} of a {kind.__name__} {error}") from None
