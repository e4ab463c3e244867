"""Refuses a parameter that a route does not have. Ignored, `?date=` for `?on=` would answer for today."""

from collections.abc import Iterable

from cachetools import cached
from fastapi import Request, params
from fastapi.dependencies.utils import get_flat_params
from fastapi.routing import APIRoute

from ingest.messages import Message
from service.errors import Refused


async def refuse_unknown_in_query(request: Request) -> None:
    # A file that is sent as the whole body has its name in the query.
    refuse_unknown(request, (name for name in request.query_params if name != "name" or request.method == "GET"))


def refuse_unknown(request: Request, names: Iterable[str]) -> None:
    """Holds /v1 to its parameters; pages take any, as links collect them. A leading _ is a way round a cache."""
    route: APIRoute = request.scope["route"]
    if not (route.include_in_schema and route.path.startswith("/v1/")):
        return
    known = _parameters(route)
    if unknown := [name for name in names if name not in known and not name.startswith("_")]:
        raise Refused(
            "This route has no parameter {name!r}. It takes {known}.",
            name=unknown[0][:40],
            known=list(known) or Message("none"),
        )


@cached({}, key=lambda route: route.name)
def _parameters(route: APIRoute) -> list[str]:
    fields = get_flat_params(route.dependant)
    return [field.alias for field in fields if not isinstance(field.field_info, params.Header | params.Path)]
