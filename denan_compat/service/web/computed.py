"""Use service.web.computed_ends."""

import re

from service.web import computed_ends

__all__ = ["ComputedEnds"]


class ComputedEnds(computed_ends.ComputedEnds):
    def told_in(self, note: str) -> bool:
        told = re.search(r"notice (.+); old rules usable until ([0-9-]{10})", note)
        return bool(told and any(name and name in told[1] and str(day) == told[2] for name, day in self._ends))
