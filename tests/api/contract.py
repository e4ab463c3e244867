"""What in a new OpenAPI description would break a client of the old one.

`python -m tests.api.contract` rewrites docs/openapi.json, and refuses a breaking change unless given `--break`.
"""

import json
import sys
import tempfile
from pathlib import Path

from service.settings import Settings
from service.tracker import Tracker
from service.web.app import create_app
from tests.support.corpus import ROOT

COMMITTED = ROOT / "docs" / "openapi.json"
_LIMITS = {
    max: ("minimum", "exclusiveMinimum", "minLength", "minItems"),
    min: ("maximum", "exclusiveMaximum", "maxLength", "maxItems"),
}


def breaks(old, new):
    return sorted(set(_Comparison(old, new).operations()))


class _Comparison:
    """A client's inputs must all still be taken. Its outputs must keep their keys and gain no type."""

    def __init__(self, old, new):
        self.old, self.new = old, new

    def operations(self):
        for path, methods in self.old["paths"].items():
            for method, old in methods.items():
                where = f"{method.upper()} {path}"
                if (new := self.new["paths"].get(path, {}).get(method)) is None:
                    yield f"{where}: route removed"
                    continue
                if old["operationId"] != new["operationId"]:
                    yield f"{where}: operation id changed"
                if new.get("security") and not old.get("security"):
                    yield f"{where}: now needs a token"
                yield from self.parameters(where, old, new)
                body = new.get("requestBody", {})
                if body.get("required") and not old.get("requestBody", {}).get("required"):
                    yield f"{where}: body now required"
                yield from self.content(f"{where} body", old.get("requestBody", {}), body, sent=True)
                for status, response in old["responses"].items():
                    if status in new["responses"]:
                        yield from self.content(f"{where} {status}", response, new["responses"][status], sent=False)
                    elif status.startswith("2"):
                        yield f"{where}: status {status} removed"

    def parameters(self, where, *operations):
        old, new = ({(p["in"], p["name"]): p for p in one.get("parameters", ())} for one in operations)
        for key in old | new:
            if key not in new:
                yield f"{where} {key[1]}: parameter removed"
            elif new[key].get("required") and not old.get(key, {}).get("required"):
                yield f"{where} {key[1]}: now required"
            elif key in old:
                yield from self.schema(f"{where} {key[1]}", old[key]["schema"], new[key]["schema"], True, ())

    def content(self, where, old, new, sent):
        for media, one in old.get("content", {}).items():
            if (other := new.get("content", {}).get(media)) is None:
                yield f"{where}: {media} removed"
            else:
                yield from self.schema(where, one.get("schema", {}), other.get("schema", {}), sent, ())

    def schema(self, where, old, new, sent, seen):
        if (old, new) in seen:  # a schema that holds itself
            return
        seen = (*seen, (old, new))
        olds, news = list(_forms(old, self.old)), list(_forms(new, self.new))
        for form in olds if sent else news:
            fitting = [other for other in (news if sent else olds) if _fits(form, other)]
            pairs = [(form, other) if sent else (other, form) for other in fitting]
            found = [list(self.form(where, *pair, sent, seen)) for pair in pairs]
            yield from min(found, key=len, default=[f"{where}: type changed"])

    def form(self, where, old, new, sent, seen):
        if sent:
            yield from _narrowed(where, old, new)
        for key, one in old.get("properties", {}).items():
            if key not in new.get("properties", {}):
                yield f"{where}.{key}: key removed"
                continue
            if not sent and key in old.get("required", ()) and key not in new.get("required", ()):
                yield f"{where}.{key}: key may now be absent"
            yield from self.schema(f"{where}.{key}", one, new["properties"][key], sent, seen)
        for inner in ("items", "additionalProperties"):
            if isinstance(old.get(inner), dict) and isinstance(new.get(inner, {}), dict):
                yield from self.schema(f"{where}[]", old[inner], new.get(inner, {}), sent, seen)


def _forms(schema, document):
    if "$ref" in schema:
        yield from _forms(document["components"]["schemas"][schema["$ref"].rpartition("/")[2]], document)
    elif options := schema.get("anyOf") or schema.get("oneOf"):
        for option in options:
            yield from _forms(option, document)
    elif isinstance(schema.get("type"), list):
        yield from (schema | {"type": kind} for kind in schema["type"])
    else:
        yield schema


def _fits(given, taken):
    types = given.get("type"), taken.get("type")
    typed = types[1] in (None, types[0]) or types == ("integer", "number")
    return typed and taken.get("format") in (None, given.get("format"))


def _narrowed(where, old, new):
    before, after = (one.get("enum") or ([one["const"]] if "const" in one else None) for one in (old, new))
    if after and (before is None or any(value not in after for value in before)):
        yield f"{where}: value no longer taken"
    for key in set(new.get("required", ())) - set(old.get("required", ())):
        yield f"{where}.{key}: now required"
    for tighter, keys in _LIMITS.items():
        for key in keys:
            if key in new and (key not in old or tighter(old[key], new[key]) != old[key]):
                yield f"{where}: {key} tightened"
    if new.get("pattern") not in (None, old.get("pattern")):
        yield f"{where}: pattern changed"


def main(arguments):
    with tempfile.TemporaryDirectory() as home:
        tracker = Tracker(Settings(home=Path(home), database_url=None, bundled=False, private=False))
        current = create_app(tracker).openapi()
        tracker.close()
    if "--break" not in arguments and (found := breaks(json.loads(COMMITTED.read_text(encoding="utf-8")), current)):
        raise SystemExit("\n".join(["Not written. These would break a client; add --break if that is meant:", *found]))
    COMMITTED.write_text(json.dumps(current, ensure_ascii=False, indent=1) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
