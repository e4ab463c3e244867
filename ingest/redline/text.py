"""What changed between two texts, character by character, as a reader of Japanese would mark it."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import takewhile
from typing import Literal

from ingest.notation.text import squeeze
from ingest.redline.alignment import equal_runs

# These match the classes that `_class_of` gives: 9 a digit, a a Latin or Greek letter, k katakana, n a kanji numeral.
# A number keeps its unit, and a loan word stays whole.
_JOINT = r"\.(?=9)|(?<=9)(?:,(?=999)| ?- ?(?=9)| (?=a))"
_TOKEN = re.compile(rf" *(?:[9a]+(?:(?:{_JOINT})[9a]+)*|k(?: *k)*|n+|[^ ]) *")
_BRACKETS = {")": "(", "」": "「", "』": "『", "]": "["}
_STOPS = {"。": 2, "、": 1}
_KATAKANA = re.compile("[ァ-ヺー]+")
_NUMERALS = frozenset("〇一二三四五六七八九十百千万")
_CONFETTI = 5  # This many equal characters between two longer edits may be equal by chance.


@dataclass(frozen=True, slots=True)
class Segment:
    """A piece of a redline. Joined, the `old` parts give the old text as printed, and the `new` parts the new.

    The two parts of an "equal" segment differ at most in width and spacing.
    """

    kind: Literal["equal", "insert", "delete"]
    old: str
    new: str

    @property
    def text(self) -> str:
        """What a redline shows."""
        return self.old if self.kind == "delete" else self.new


@dataclass(frozen=True, slots=True)
class _Edit:
    """The tokens of the old text that are replaced, and those of the new text that replace them."""

    old: range
    new: range


def redline(old: str, new: str) -> list[Segment]:
    """What is kept, deleted and inserted, in order. A replacement is a "delete" followed by an "insert"."""
    if squeeze(old) == squeeze(new):
        return [Segment("equal", old, new)] if old or new else []
    old_tokens, new_tokens = _tokens(old), _tokens(new)
    old_keys, new_keys = ([squeeze(token) for token in tokens] for tokens in (old_tokens, new_tokens))
    segments: list[Segment] = []
    old_at = new_at = 0
    for edit in _edits(old_keys, new_keys):
        segments += [
            Segment("equal", _join(old_tokens, old_at, edit.old.start), _join(new_tokens, new_at, edit.new.start)),
            Segment("delete", _join(old_tokens, edit.old.start, edit.old.stop), ""),
            Segment("insert", "", _join(new_tokens, edit.new.start, edit.new.stop)),
        ]
        old_at, new_at = edit.old.stop, edit.new.stop
    segments.append(Segment("equal", "".join(old_tokens[old_at:]), "".join(new_tokens[new_at:])))
    return [segment for segment in segments if segment.old or segment.new]


def _join(tokens: list[str], start: int, stop: int) -> str:
    return "".join(tokens[start:stop])


def _tokens(text: str) -> list[str]:
    """The pieces that change as a whole, each with the white space that follows it."""
    letters: list[str] = []
    for char in text:
        if letters and (unicodedata.category(char)[0] == "M" or char in "ﾞﾟ"):
            letters[-1] += char
        else:
            letters.append(char)
    classes = "".join(map(_class_of, letters))
    if not classes.strip():
        return [text] if text else []
    return [_join(letters, *match.span()) for match in _TOKEN.finditer(classes)]


def _class_of(letter: str) -> str:
    folded = squeeze(letter)
    if folded in ("", ".", ",", "-"):
        return folded or " "
    if folded.isascii() and folded.isdigit():
        return "9"
    if folded.isalnum() and max(folded) < "\u0400":
        return "a"
    if folded in _NUMERALS:
        return "n"
    return "k" if _KATAKANA.fullmatch(folded) else "x"


def _edits(old: list[str], new: list[str]) -> list[_Edit]:
    edits: list[_Edit] = []
    old_at = new_at = 0
    for old_start, new_start, size in equal_runs(old, new):
        edit = _Edit(range(old_at, old_start), range(new_at, new_start))
        old_at, new_at = old_start + size, new_start + size
        if not _differs(edit, old, new):
            continue
        while edits and _is_confetti(edits[-1], edit, old, new):
            last = edits.pop()
            edit = _Edit(range(last.old.start, edit.old.stop), range(last.new.start, edit.new.stop))
        edits.append(edit)
    edits = [_trimmed(edit, old, new) for edit in edits if _differs(edit, old, new)]
    starts = [edit.old.start for edit in edits[1:]] + [len(old) + 1]
    return [_rounded(edit, old, new, start - edit.old.stop - 1) for edit, start in zip(edits, starts, strict=False)]


def _words(edit: _Edit, old: list[str], new: list[str]) -> tuple[str, str]:
    return _join(old, edit.old.start, edit.old.stop), _join(new, edit.new.start, edit.new.stop)


def _differs(edit: _Edit, old: list[str], new: list[str]) -> bool:
    """Whether an edit changes letters. Spacing alone can cut them into other tokens: I S M and ISM."""
    before, after = _words(edit, old, new)
    return before != after


def _is_confetti(first: _Edit, second: _Edit, old: list[str], new: list[str]) -> bool:
    """Whether what two edits have between them is too little to be more than chance."""
    kept = len(_join(old, first.old.stop, second.old.start))
    sizes = [max(map(len, _words(edit, old, new))) for edit in (first, second)]
    return kept <= 1 or kept <= min(*sizes, _CONFETTI) or (kept <= 2 and max(sizes) > 2 * _CONFETTI)


def _trimmed(edit: _Edit, old: list[str], new: list[str]) -> _Edit:
    """An edit without the equal tokens that joining edits can leave at an end of both sides."""
    before, after = edit.old, edit.new
    while before and after and old[before[0]] == new[after[0]]:
        before, after = before[1:], after[1:]
    while before and after and old[before[-1]] == new[after[-1]]:
        before, after = before[:-1], after[:-1]
    return _Edit(before, after)


def _rounded(edit: _Edit, old: list[str], new: list[str], room: int) -> _Edit:
    """Ends an edit with its sentence or bracket, using at most `room` of the equal tokens after it."""
    following = zip(old[edit.old.stop : edit.old.stop + max(room, 0)], new[edit.new.stop :], strict=False)
    ahead = [token for token, _ in takewhile(lambda pair: pair[0] == pair[1], following)]
    if edit.old and edit.new:
        opening = _BRACKETS.get(ahead[0]) if ahead else None
        closes = opening and all(side.count(opening) > side.count(ahead[0]) for side in _words(edit, old, new))
        return _moved(edit, 0, 1) if closes else edit
    tokens = [old[index] for index in edit.old] + [new[index] for index in edit.new]
    size = len(tokens)
    tokens += ahead
    slack = next((by for by, token in enumerate(ahead) if tokens[by] != token), len(ahead))
    by = max(range(slack + 1), key=lambda by: _STOPS.get(tokens[size + by - 1], 0))
    return _moved(edit, by, by)


def _moved(edit: _Edit, start: int, stop: int) -> _Edit:
    return _Edit(*(range(side.start + start, side.stop + stop) for side in (edit.old, edit.new)))
