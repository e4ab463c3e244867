"""Makes a response model from the values of the rules, which mostly use the same names."""

from typing import TypeVar

from service.models.common import Model

_M = TypeVar("_M", bound=Model)
_SHARED: dict[tuple[type[Model], type], list[str]] = {}


def model_from(model: type[_M], /, *values: object, **fields: object) -> _M:
    """Builds a model from `fields`, and takes each other field from the last of `values` that has that attribute."""
    copied = {name: getattr(value, name) for value in values for name in _shared(model, value) if name not in fields}
    return model.model_validate(copied | fields)


def _shared(model: type[Model], value: object) -> list[str]:
    """The model's fields that values of this class have. They are kept, as asking a model for what it lacks is slow."""
    if (key := (model, type(value))) not in _SHARED:
        _SHARED[key] = [name for name in model.model_fields if hasattr(value, name)]
    return _SHARED[key]
