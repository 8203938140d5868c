"""The types with which `workflow/settings.py` declares the config.

Values arrive as text (see `yaml_text`). Pydantic turns them into these types, and checks their
ranges. A further limit is added as in `Annotated[Count, Field(le=100)]`.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

Item = TypeVar("Item")
_BLANKS = (None, "", "~", "null")


class Keys(BaseModel):
    """Keys with values, among which an unknown key is an error."""

    model_config = ConfigDict(extra="forbid", validate_default=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _blank_is_empty(cls, value: Any) -> Any:
        return {} if value in _BLANKS else value


class Section(Keys):
    """A section of the config. Its key is the class's name in snake case, as large_c for LargeC."""


def _as_number(value: Any) -> Any:
    """Read a number as Python does, and let 1e6 be a whole one. A float would round long seeds."""
    with suppress(TypeError, ValueError, OverflowError):
        if isinstance(value, str) and value.isdigit():
            return int(value)
        if float(value) == int(float(value)):
            return int(float(value))
        return float(value)
    return value


def _as_list(value: Any) -> Any:
    if value in _BLANKS:
        return []
    return value if isinstance(value, list) else [value]


def _sorted_without_repeats(items: list[Any]) -> list[Any]:
    distinct = [item for place, item in enumerate(items) if item not in items[:place]]
    return sorted(distinct, key=lambda item: getattr(item, "n", item))


def _law_as_text(law: Any) -> Any:
    if isinstance(law, Mapping):
        return ",".join(f"{degree}:{share}".rstrip(":") for degree, share in law.items())
    return law


Whole = Annotated[int, BeforeValidator(_as_number)]
Number = Annotated[float, Field(allow_inf_nan=False), BeforeValidator(_as_number)]
Text = Annotated[str, BeforeValidator(lambda text: "" if text in _BLANKS else text)]
# A lone value is a list of one. The order of a list does not matter, and repeats are dropped.
AnyList = Annotated[list[Item], BeforeValidator(_as_list), AfterValidator(_sorted_without_repeats)]
List = Annotated[AnyList[Item], Field(min_length=1)]

Count = Annotated[Whole, Field(ge=1, le=10**9)]
Repeats = Annotated[Whole, Field(ge=2, le=10**9)]  # enough for an error bar
Vertices = Annotated[Whole, Field(ge=2, le=10**8)]
Members = Annotated[Whole, Field(ge=1000, le=10**9)]  # of a population
Share = Annotated[Number, Field(gt=0, le=1)]
Y = Annotated[Number, Field(ge=0, le=10)]
Degree = Annotated[Number, Field(gt=0)]
DegreeBelowE = Annotated[Degree, Field(le=2.718)]
TheoryDegree = Annotated[Degree, Field(le=1000)]  # as far as the grid has been checked
DegreeAboveE = Annotated[Number, Field(ge=2.72, le=1000)]
Law = Annotated[Text, BeforeValidator(_law_as_text)]  # {3: 0.5, 6: 0.5}, or "3:0.5,6:0.5"
# Of a law whose shares fall as a power of the degree.
Exponent = Annotated[Number, Field(ge=-10, le=20)]
SmallestDegree = Annotated[Whole, Field(ge=1, le=1000)]
LargestDegree = Annotated[Whole, Field(ge=1, le=10**7)]


class Size(Keys):
    """That many graphs with n vertices."""

    n: Vertices
    samples: Count


class RepeatedSize(Size):
    """A `Size` that gives an error bar."""

    samples: Repeats


SeveralSizes = Annotated[AnyList[RepeatedSize], Field(min_length=2)]  # enough for a fit in n
