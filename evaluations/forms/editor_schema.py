"""The shape of the JSON that the editor posts. Any text passes, so that a wrong one is answered at its own field."""

from typing import Annotated, Self, TypeVar

from pydantic import BaseModel, ConfigDict, FailFast, Field, NonNegativeInt, model_validator

T = TypeVar("T")
# Nobody reads why a shape is wrong, and each reason takes memory. The lengths are bounded in `device_bounds.py`.
_List = Annotated[list[T], FailFast()]


class Cells(BaseModel):
    """The boxes of one part, each under the name of its input."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, str]
    # Empty for a part that is not stored.
    key: str = Field("", pattern="^[0-9]{0,19}$")

    @property
    def texts(self) -> dict[str, str]:
        return self.__pydantic_extra__

    @property
    def stored_key(self) -> int | None:
        return int(self.key) if self.key else None


class RadioCells(Cells):
    rows: _List[Cells]
    antennas: _List[Cells] = []


class CoilCells(Cells):
    readings: _List[Cells]


class SeparationCells(Cells):
    radios: tuple[NonNegativeInt, NonNegativeInt]


class GroupTicks(BaseModel):
    radios: _List[NonNegativeInt]
    antennas_apart: bool


class Page(BaseModel):
    """Groups and separations name their members by position. The coils count on from the radios."""

    fields: dict[str, str]
    radios: _List[RadioCells]
    together: str
    groups: _List[GroupTicks]
    separations: _List[SeparationCells] = []
    coils: _List[CoilCells] = []
    housings: _List[Cells] = []

    @model_validator(mode="after")
    def _names_only_its_radios(self) -> Self:
        if any(at >= len(self.radios) + len(self.coils) for group in self.groups for at in group.radios):
            raise ValueError("No radio or coil stands at that position.")
        if any(at >= len(self.radios) for pair in self.separations for at in pair.radios):
            raise ValueError("No radio stands at that position.")
        return self


class PostedPage(Page):
    # Of the stored device that was edited.
    version: int
