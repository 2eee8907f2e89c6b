"""From a model's coordinates to the paper's."""

from collections.abc import Iterable
from dataclasses import dataclass

from designs.engine.drawing.paper import Point


@dataclass(frozen=True, slots=True)
class View:
    """Calling a view gives the paper point of a model point. The model's y points up."""

    x_scale: float
    y_scale: float
    origin: Point = (0.0, 0.0)

    @classmethod
    def fit(cls, model_width: float, model_height: float, width: float, height: float) -> "View":
        """To scale, and as large as fits in `width` by `height` points."""
        scale = min(width / model_width, height / model_height)
        return cls(scale, scale)

    def __call__(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.x_scale, self.origin[1] - y * self.y_scale

    def points(self, model_points: Iterable[Point]) -> list[Point]:
        return [self(x, y) for x, y in model_points]

    def length(self, model_length: float) -> float:
        return model_length * self.x_scale
