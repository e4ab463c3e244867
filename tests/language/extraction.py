"""`python -m tests.language.extraction` prints the entries that the Japanese catalogue lacks, and its other faults."""

import ast
import json
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from string import Formatter

from jinja2 import Environment, nodes

from ingest.messages import Key
from service.language.catalogue import LOCALES, entries
from tests.language.terms import term_keys

_MAKERS = ("Message", "t")  # Babel's own extractors read no `context=`, and miss a text that is no literal
Call = tuple[int, list[object], dict[str | None, object]]  # its line, arguments and keywords; None for no literal


def faults(sources: list[Path], catalogues: list[Path], terms: Iterable[Key] = ()) -> list[str]:
    """Each is valid in a .po file: a comment, and for a missing message an entry to fill in."""
    found, used = [], dict.fromkeys(terms, "a term")
    for file in sources:
        for line, texts, named in (_python_calls if file.suffix == ".py" else _template_calls)(file.read_text("utf-8")):
            place, context = f"{file.parent.name}/{file.name}:{line}", named.get("context", "")
            if not all(isinstance(text, str) for text in (*texts, context)):
                found.append(f"# {place}: a message's text and context must be literals")
                continue
            key = Key(*map(str, texts))._replace(context=str(context) or None)
            used[key] = place
            if None not in named and (lacking := (_names(key) | ({"count"} if key.plural else set())) - set(named)):
                found.append(f"# {place}: no value for {sorted(lacking)}")
    known: dict[Key, str] = {}
    for file in catalogues:
        for key, form in entries(file):
            if key not in used:
                found.append(f"# {file.name}: stale: {key.text!r}")
            elif not form or placeholders(form) != _names(key):
                found.append(f"# {file.name}: empty, or with other placeholders: {key.text!r}")
            elif known.get(key, form) != form:
                found.append(f"# {file.name}: translated otherwise in another file: {key.text!r}")
            known[key] = form
    return found + [_entry(key, place) for key, place in used.items() if key not in known]


def project_faults() -> list[str]:
    root = Path(__file__).parents[2]
    files = [file for folder in ("ingest", "service") for file in sorted((root / folder).rglob("*"))]
    sources = [file for file in files if file.suffix in (".py", ".html")]
    return faults(sources, sorted((LOCALES / "ja").glob("*.po")), term_keys())


@cache
def worded_errors() -> set[str]:
    """The names of the errors that take a message's arguments."""
    files = [file for folder in ("ingest", "service") for file in (Path(__file__).parents[2] / folder).rglob("*.py")]
    bases = dict(pair for file in files for pair in re.findall(r"^class (\w+)\((\w+)", file.read_text("utf-8"), re.M))
    names = {"Worded"}
    while more := {name for name, base in bases.items() if base in names} - names:
        names |= more
    return names


def placeholders(form: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(form) if name is not None}


def _names(key: Key) -> set[str]:
    return placeholders(key.text) | placeholders(key.plural or "")


def _python_calls(source: str) -> Iterator[Call]:
    def literal(node: ast.expr) -> object:
        return node.value if isinstance(node, ast.Constant) else None

    makers = set(_MAKERS) - (
        set() if "ingest.messages" in source or "import messages" in source else {"Message"}
    )  # a webhook has a namesake
    tree = ast.parse(source)
    if "service.cli.tables" in source:
        yield from _table_heads(tree)
    for call in ast.walk(tree):
        if not (isinstance(call, ast.Call) and call.args) or isinstance(call.args[0], ast.Starred):
            continue  # `Message(*texts)` only passes a caller's literals on
        called, named = ast.unparse(call.func), {kw.arg: literal(kw.value) for kw in call.keywords}
        if called in ("Problem.fault", "Problem.note", "implausible", "other_copy"):
            yield call.lineno, [literal(call.args[0])], named
        elif called == "counted" and "service.cli.output" in source:
            noun = literal(call.args[1])
            yield call.lineno, [noun and f"{{count:,}} {noun}{ending}" for ending in ("", "s")], {"count": None}
        elif called.rpartition(".")[2] in makers or (called in worded_errors() and (named or literal(call.args[0]))):
            yield call.lineno, list(map(literal, call.args)), named


def _table_heads(tree: ast.AST) -> Iterator[Call]:
    """The English words in a list that is given to `table`, or is named `heads`. 別表 and URL need no translation."""
    for node in ast.walk(tree):
        match node:
            case ast.Call(ast.Name("table"), [ast.List(heads), *_]) | ast.Assign([ast.Name("heads")], ast.List(heads)):
                for head in heads:
                    if isinstance(head, ast.Constant) and re.search("[a-z]", str(head.value)):
                        yield head.lineno, [head.value], {}


def _template_calls(source: str) -> Iterator[Call]:
    def literal(node: nodes.Expr) -> object:
        return node.value if isinstance(node, nodes.Const) else None

    for call in Environment().parse(source).find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name in _MAKERS:
            yield call.lineno, list(map(literal, call.args)), {kw.key: literal(kw.value) for kw in call.kwargs}


def _entry(key: Key, place: str) -> str:
    fields = {"msgctxt": key.context, "msgid": key.text, "msgid_plural": key.plural}
    lines = [f"{name} {json.dumps(text, ensure_ascii=False)}" for name, text in fields.items() if text]
    return "\n".join([f"\n# {place}", *lines, 'msgstr[0] ""' if key.plural else 'msgstr ""'])


if __name__ == "__main__":
    print(*(problems := project_faults()), sep="\n")
    sys.exit(bool(problems))
