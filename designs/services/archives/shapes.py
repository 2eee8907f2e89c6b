"""Whether JSON from outside has the shape that a type declares."""

from collections.abc import Callable
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

_Test = Callable[[Any], bool]
_PLAIN: dict[Any, tuple[type, ...]] = {
    str: (str,),
    bool: (bool,),
    int: (int,),
    float: (int, float),
    NoneType: (NoneType,),
}


def has_shape(value: object, shape: Any) -> bool:
    """Keys beyond those of a TypedDict are let through: a later release may add them."""
    return _test_for(shape)(value)


@cache
def _test_for(shape: Any) -> _Test:
    origin, arguments = get_origin(shape), get_args(shape)
    if shape is Any:
        return lambda _: True
    if is_typeddict(shape):
        return _record_test(shape)
    if origin is Literal:
        return lambda value: value in arguments
    tests = [*map(_test_for, arguments)]
    if origin in (Union, UnionType):
        return lambda value: any(test(value) for test in tests)
    if origin is list:
        return lambda value: type(value) is list and all(map(tests[0], value))
    if origin is dict:
        return lambda value: type(value) is dict and all(map(tests[1], value.values()))
    types = _PLAIN[shape]
    return lambda value: type(value) in types


def _record_test(shape: Any) -> _Test:
    tests = {key: _test_for(hint) for key, hint in get_type_hints(shape).items()}
    return lambda value: (
        type(value) is dict
        and value.keys() >= shape.__required_keys__
        and all(test(value[key]) for key, test in tests.items() if key in value)
    )
