"""Reads the words that are left of an ended appendix or chapter: 雑音の強さは、別表第十二の表2を適用する。"""

import re

from ingest.notation.dates import DATE, numeral
from ingest.notation.editions import LABEL, NUMBER, parse_edition_id
from ingest.notation.patterns import regex
from ingest.statements import appendix_name

_TARGET = regex(
    rf"(?P<standard>{NUMBER}(?:\({LABEL}\))?)"
    r"|(?<![令則])別表第(?P<appendix>[0-9]{1,2}|[一二三四五六七八九十]{1,3})(?:(?:「[^」]*」|\([^()]*\))?の?表(?P<table>[0-9]))?"
)
_SENTENCE = regex(
    r"(?:(?P<subject>.*?)(?:については|にあ[つっ]ては|には|(?<![又く])は)、?)?(?P<object>.+?)"
    r"(?:を適用する|を準用する|を満たす|を満足する|に適合する|に適合していなければならない|による|のとおりとする"
    r"|[にへ](?:統合|一本化|移行)(?:する|した)?)(?:もの)?(?:である|とする)?(?:こと)?(?:とする)?"
)
# Words that may stand in a subject without narrowing it, beside those of the title.
_GENERAL = regex(
    r"(?:この|本)(?:別?表|章)|に(?:掲げる|規定する|係る|関する|おける|該当する)|で対象とする|が発生する|技術(?:上の)?基準|基準|規定"
    r"|電気用品|機器|もの|許容値|測定方法|要求事項|安全性?|及び|並びに|(?:この|本)?解釈|を定める省令|国際規格等に準拠した|それぞれ|[の等、・「」(]"
)
# An exception, a condition, a day or a further duty: something of the old rules may live on.
_LIMITS = regex(
    rf"{DATE}|ただし|除[くきい]|限[るりっつ]|場合|とき|以外|ほか|他|加え|かつ|し、|次[のに表]|ては|は、(?<!又は、)|当分|従前|まで|ない|でき|読み替"
)
_LINK = regex("又は|若しくは|及び")


def successors_in(text: str, titles: str) -> tuple[str, ...] | None:
    """What a squeezed text sends the whole subject of its `titles` to. None if it says anything else."""
    successors: list[str] = []
    for sentence in filter(None, re.sub(r"^\((.*)\)$", r"\1", text).split("。")):
        match = _SENTENCE.fullmatch(sentence)
        if not match or _LIMITS.search(match["object"]) or not _is_whole(match["subject"] or "", titles):
            return None
        if not (targets := _targets(match["object"], titles)):
            return None
        successors += targets
    return tuple(dict.fromkeys(successors)) or None


def _is_whole(subject: str, titles: str) -> bool:
    """Whether it means all that the titles name. One product's name among them is an exception, and no end."""
    return all(words in titles for words in _GENERAL.split(subject))


def _targets(text: str, titles: str) -> list[str]:
    """In 別表第十二のJ62133-2, the appendix only says where the standard is listed."""
    matches = list(_TARGET.finditer(text))
    if matches and not _is_whole(text[: matches[0].start()], titles):
        return []
    targets = []
    for match, following in zip(matches, [*matches[1:], None], strict=False):
        if match["standard"]:
            targets.append(parse_edition_id(match[0]) or match[0])
        elif not (following and following["standard"]) or _LINK.search(text, match.end(), following.start()):
            table = f" 表{match['table']}" if match["table"] else ""
            targets.append(appendix_name(numeral(match["appendix"])) + table)
    return targets
