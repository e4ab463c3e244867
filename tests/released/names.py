"""Describes every public name of the importable `ingest` and `service`: python names.py > names.json

It is run once, in a checkout of the release.
"""

import ast
import dataclasses
import inspect
import json
from importlib import import_module
from pathlib import Path

from pydantic import BaseModel


def parameters(function):
    """As in a signature, with `=` after those that have a default."""
    if inspect.isclass(function) and issubclass(function, BaseModel):
        function.model_rebuild()  # until a deferred model is built, it seems to take anything
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # a built-in's
        return None
    words = []
    for parameter in found:
        stars = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}.get(parameter.kind, "")
        if parameter.kind == parameter.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        words.append(stars + parameter.name + "=" * (parameter.default is not parameter.empty))
    return " ".join(words)


def fields(kind):
    if issubclass(kind, BaseModel):
        return list(kind.model_fields)
    return [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []


def _assigned(node):
    targets = node.targets if isinstance(node, ast.Assign) else [node.target] if isinstance(node, ast.AnnAssign) else []
    return [part for target in targets for part in (target.elts if isinstance(target, ast.Tuple) else [target])]


def _members(kind, node):
    found = dict.fromkeys(fields(kind))
    for child in node.body:
        if isinstance(child, ast.FunctionDef | ast.AsyncFunctionDef):
            member = getattr(kind, child.name)
            found[child.name] = parameters(member) if inspect.isroutine(member) else None
    return {name: value for name, value in found.items() if not name.startswith("_")}


def describe(path):
    name = ".".join(path.with_suffix("").parts).removesuffix(".__init__")
    module, found = import_module(name), {}
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef) and node.name[0] != "_":
            value = getattr(module, node.name)
            found[node.name] = parameters(value)
            if isinstance(node, ast.ClassDef):
                found |= {f"{node.name}.{member}": told for member, told in _members(value, node).items()}
        found |= {target.id: None for target in _assigned(node) if getattr(target, "id", "_")[0] != "_"}
    return name, dict.fromkeys(getattr(module, "__all__", ())) | found


if __name__ == "__main__":
    paths = sorted(path for top in ("ingest", "service") for path in Path(top).rglob("*.py") if path.stem != "__main__")
    lines = (f"{json.dumps(name)}: {json.dumps(names)}" for name, names in map(describe, paths))
    print("{\n" + ",\n".join(lines) + "\n}")
