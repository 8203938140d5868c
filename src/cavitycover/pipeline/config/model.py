"""The one typed model of the config, which gives its defaults and checks each layer."""

import re
import runpy
from pathlib import Path
from typing import Any

from pydantic import BaseModel, Field, ValidationError, create_model

from cavitycover.base.errors import InputError
from cavitycover.pipeline import ROOT
from cavitycover.pipeline.config.complaints import explained
from cavitycover.pipeline.config.fields import Section

Model = type[BaseModel]


def read_model(home: Path = ROOT) -> Model:
    """Return the model of the workflow in the folder `home`: its `General` keys and its sections.

    The declarations belong to the workflow, which users extend, and so are run from their file.
    """
    declared = runpy.run_path(str(home / "workflow/settings.py"))
    sections: dict[str, Any] = {
        _snake_case(name): (kind, Field(default={}, description=kind.__doc__))
        for name, kind in declared.items()
        if isinstance(kind, type) and issubclass(kind, Section) and kind is not Section
    }
    return create_model("Config", __base__=declared["General"], **sections)


def checked_layer(layer: Any, origin: str, model: Model) -> dict[str, Any]:
    """Return the keys that a layer sets, in the model's types. An error names its `origin`."""
    try:
        return model.model_validate(layer).model_dump(exclude_unset=True)
    except ValidationError as error:
        raise InputError(f"{origin}: {explained(error, model)}") from None


def _snake_case(name: str) -> str:
    return re.sub("(?<=.)(?=[A-Z])", "_", name).lower()
