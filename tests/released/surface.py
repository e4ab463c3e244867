"""Describes the routes, commands and settings of the importable source, without their help texts.

What may grow is a dict, so that `compare` lets it.
"""

import inspect
import json

from pydantic import TypeAdapter
from pydantic_settings import BaseSettings
from typer.main import get_command

from service.cli.main import build

_LIMITS = ("default", "minimum", "maximum", "exclusiveMinimum", "minLength", "maxLength", "pattern")


def openapi(document):
    operations = {
        f"{method.upper()} {path}": operation
        for path, methods in (document["paths"] | document.get("webhooks", {})).items()
        for method, operation in methods.items()
    }
    schemas = document["components"]["schemas"]
    requests = json.dumps(
        [[o.get("requestBody"), o.get("parameters")] for name, o in operations.items() if "/" in name]
    )
    sent = _reached(requests, schemas)
    return {
        **{name: _operation(operation) for name, operation in operations.items()},
        **{f"schema {name}": _schema(schema, name in sent) for name, schema in schemas.items()},
        **{
            f"security {name}": {key: value for key, value in scheme.items() if key != "description"}
            for name, scheme in document["components"]["securitySchemes"].items()
        },
    }


def _reached(text, schemas):
    """The schemas that this JSON refers to, at any remove."""
    found = {name for name in schemas if f'/schemas/{name}"' in text}
    rest = {name: schema for name, schema in schemas.items() if name not in found}
    return found and found | _reached(json.dumps([schemas[name] for name in found]), rest)


def _operation(operation):
    parameters = {
        f"{parameter['name']} in {parameter['in']}": parameter for parameter in operation.get("parameters", ())
    }
    body = operation.get("requestBody", {})
    return {
        "id": operation.get("operationId"),
        "open": {} in operation.get("security", [{}]),
        "needs": [name for name, part in (parameters | {"body": body}).items() if part.get("required")],
        "parameters": {name: _schema(parameter["schema"], True) for name, parameter in parameters.items()},
        "body": _content(body, True),
        "responses": {
            status: _content(response, False) | {f"header {name}": True for name in response.get("headers", ())}
            for status, response in operation["responses"].items()
        },
    }


def _content(part, sent):
    return {media: _schema(content.get("schema", {}), sent) for media, content in part.get("content", {}).items()}


def _schema(schema, sent):
    """`sent` is for what a caller sends. In an answer, what was always there must stay so."""
    parts = list(_parts(schema))
    found = {"type": _type(schema)} | {key: part[key] for part in parts for key in _LIMITS if key in part}
    if values := [value for part in parts for value in part.get("enum", [part["const"]] if "const" in part else [])]:
        found["values"] = dict.fromkeys(map(str, values), True)
    if properties := {name: value for part in parts for name, value in part.get("properties", {}).items()}:
        required = [name for part in parts for name in part.get("required", ())]
        found["properties"] = {
            name: _schema(value, sent) | ({"always": True} if name in required and not sent else {})
            for name, value in properties.items()
        }
        found |= {"needs": required} if sent else {}
    return found


def _parts(schema):
    yield schema
    for part in [*schema.get("anyOf", ()), *([schema["items"]] if "items" in schema else ())]:
        yield from _parts(part)


def _type(schema):
    if "$ref" in schema:
        return schema["$ref"].rpartition("/")[2]
    if "anyOf" in schema:
        return " | ".join(sorted(set(map(_type, schema["anyOf"]))))
    if "items" in schema:
        return f"[{_type(schema['items'])}]"
    return " ".join(filter(None, [schema.get("type", "any"), schema.get("format")]))


def commands():
    return dict(_commands("denan", get_command(build())))


def _commands(name, command):
    arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
    named = {f"argument {place}": argument for place, argument in enumerate(arguments, 1)}
    named |= {flag: p for p in command.params if p not in arguments for flag in (*p.opts, *p.secondary_opts)}
    needs = [key for key, parameter in named.items() if parameter.required]
    yield name, {"needs": needs} | {key: _parameter(parameter, command) for key, parameter in named.items()}
    for word, child in getattr(command, "commands", {}).items():
        yield from _commands(f"{name} {word}", child)


def _parameter(parameter, command):
    """The type comes from the annotation, since each version of Typer keeps its own in another place."""
    annotation = inspect.signature(command.callback, eval_str=True).parameters[parameter.name].annotation
    schema = _schema(TypeAdapter(annotation).json_schema(), True)
    default = json.loads(json.dumps(parameter.default, default=str))
    return schema | {"type": schema["type"].replace("null | ", "").replace(" | null", ""), "default": default}


def settings():
    build()  # imports every command, and so every class of settings
    found, needs, kinds = {}, [], [BaseSettings]
    for kind in kinds:
        kinds += kind.__subclasses__()
        if kind.__module__.startswith("service."):
            schema = kind.model_json_schema()
            for name, field in schema["properties"].items():
                variable = f"{kind.model_config['env_prefix']}{name}".upper()
                found[variable] = _schema(field, True)
                needs += [variable] * (name in schema.get("required", ()))
    return {"environment": {"needs": needs} | dict(sorted(found.items()))}
