"""An appendix (別表) as the ministry's papers name it, in squeezed text. Its number may be in kanji or in digits."""

import re

from ingest.notation.dates import numeral
from ingest.notation.patterns import regex

# For use inside other patterns. Squeezed, 別表第8 2 reads 別表第82, so a number in digits may run on into a clause's.
APPENDIX_NUMBER = "(?:[二三四五六七八九]?十[一二三四五六七八九]?+|[一二三四五六七八九]|1[0-9]?+|[2-9])"
APPENDIX_NAME = f"別表第{APPENDIX_NUMBER}"
STANDARDS_NAME = "別表第(?:十二|12)"
NOISE_NAME = "別表第(?:十(?![一二三])|10)"
# The heading of an appendix that follows 別表第十. A wrapped sentence may open with its name too.
AFTER_NOISE = "別表第(?:十[一二三]|1[1-3])(?![のにを])"

_THROUGH = "から|~"
# 別表第四及び第八 and 別表第一から第九まで leave out the second 別表. The 第5章 of 別表第十、第5章 is no appendix.
_FURTHER = (
    rf"(?:まで)?(?:\([^()表]*\))?(?:[、,・と]|及び|および|並びに|又は|{_THROUGH})"
    f"(?:別表)?第{APPENDIX_NUMBER}(?![0-9一二三四五六七八九十章項号条節編部版次回])"
)
# As the object of a verb, with perhaps the first word of a title.
SOME_APPENDICES = f"別表第[0-9一-龥]{{1,3}}(?:{_FURTHER}){{0,11}}(?:まで)?"
_RUN = regex(f"{APPENDIX_NAME}(?:{_FURTHER})*")


def appendices_named(text: str, *, spanned: bool = False) -> tuple[int, ...]:
    """The numbers of the appendices that a text names. With `spanned`, those between a range's ends count too."""
    numbers: list[int] = []
    for run in _RUN.findall(text):
        for through, number in re.findall(f"({_THROUGH})?(?:別表)?第({APPENDIX_NUMBER})", re.sub(r"\(.*?\)", "", run)):
            numbers += range(numbers[-1], numeral(number)) if through and spanned else ()
            numbers.append(numeral(number))
    return tuple(sorted(set(numbers)))


def appendix_labelled(label: str) -> int | None:
    """10 for a clause's label 別表第十, 別表第10 or 別表10, also with the #2 that it gets where it is printed again."""
    match = re.fullmatch(f"別表第?({APPENDIX_NUMBER})(?:#[0-9]+)?", label)
    return numeral(match[1]) if match else None
