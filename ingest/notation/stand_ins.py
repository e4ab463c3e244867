"""Patterns for (略), (新設) and (削る) inside longer text, in any brackets. For use on folded text."""


def _bracketed(*words: str) -> str:
    spaced = "|".join(r"\s*".join(word) for word in words)
    return rf"[(\[〔]\s*(?:{spaced})\s*[)\]〕]"


OMITTED = _bracketed("略", "同上", "同左")
ADDED = _bracketed("新設", "新規", "追加")
REMOVED = _bracketed("削除", "削る")
STAND_IN = f"(?:{OMITTED}|{ADDED}|{REMOVED})"
