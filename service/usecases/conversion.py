"""Makes a response model from the values of the rules, which mostly use the same names."""

from typing import TypeVar

from service.models.common import Model

_M = TypeVar("_M", bound=Model)


def model_from(model: type[_M], /, *values: object, **fields: object) -> _M:
    """A field that is not given is the attribute of that name, from the last of `values` that has it."""
    wanted = model.model_fields.keys() - fields.keys()
    copied = {name: getattr(value, name) for value in values for name in wanted if hasattr(value, name)}
    return model.model_validate(copied | fields)
