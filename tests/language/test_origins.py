"""A problem, a hold or a refusal is given a message, never a plain sentence that could not be translated."""

import ast
from pathlib import Path

import pytest

from tests.language.extraction import worded_errors

ROOT = Path(__file__).parents[2]
SENTENCE_AT = {"Problem": 0, "Hold": 1, "fault": -1, "_fault": 0, "unaccounted": 0}  # -1: any argument


def called(call):
    return getattr(call.func, "id", getattr(call.func, "attr", ""))


def is_plain(node, assigned):
    """Whether it is text written here, directly or through a name, or text put together in a way that loses keys."""
    match node:
        case ast.Constant(value=str() as text):
            return " " in text.strip()
        case ast.JoinedStr() | ast.BinOp(op=ast.Add() | ast.Mod()):
            return True
        case ast.Call(func=ast.Attribute(attr="join" | "format")):
            return True
        case ast.IfExp():
            return is_plain(node.body, assigned) or is_plain(node.orelse, assigned)
        case ast.Name():
            return any(is_plain(value, {}) for value in assigned.get(node.id, ()))
    return False


def assignments(nodes):
    found = {}
    for node in nodes:
        if isinstance(node, ast.Assign):
            found.setdefault(ast.unparse(node.targets[0]), []).append(node.value)
    return found


def plain_lines(tree, errors):
    places, lines = SENTENCE_AT | dict.fromkeys(errors, 0), set()
    for scope in (tree, *(node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))):
        assigned = assignments(tree.body) | ({} if scope is tree else assignments(ast.walk(scope)))
        for call in ast.walk(scope):
            if isinstance(call, ast.Call) and (at := places.get(called(call))) is not None:
                makes_message = called(call) in errors or ast.unparse(call.func) == "Problem.fault"
                if makes_message and call.args and isinstance(call.args[0], ast.Constant):
                    continue
                given = call.args if at < 0 else call.args[at : at + 1]
                given = [*given, *(keyword.value for keyword in call.keywords if keyword.arg == "message")]
                lines |= {call.lineno for argument in given if is_plain(argument, assigned)}
    return sorted(lines)


def test_no_plain_sentence_is_given_to_a_problem_a_hold_or_a_refusal():
    files = [file for folder in ("ingest", "service") for file in (ROOT / folder).rglob("*.py")]
    trees = {file.relative_to(ROOT): ast.parse(file.read_text("utf-8")) for file in files}
    errors = worded_errors()
    assert {"UnreadableFile", "Unavailable"} <= errors
    assert [f"{file}:{line}" for file, tree in trees.items() for line in plain_lines(tree, errors)] == []


@pytest.mark.parametrize(
    ("code", "found"),
    [
        ('Problem("It is broken.")', True),
        ('Hold("no_day", f"{row} has none.")', True),
        ('raise Refused(" ".join(sentences))', True),
        ('def f():\n    why = "It is broken."\n    raise Refused(why)', True),
        ('WHY = "It is broken."\nProblem(message=WHY if a else other)', True),
        ('Hold("no_day", Message("{row} has none.", row=row))', False),
        ("raise Refused(str(error))", False),
        ('raise Refused("{row} has none.", row=row)', False),
        ('raise Refused(f"{row} has none.")', True),
    ],
)
def test_a_plain_sentence_is_noticed(code, found):
    assert bool(plain_lines(ast.parse(code), {"Refused"})) == found
