"""Work that is the same in every test is done once: the first start, folding the bundled facts, reading a made-up file.

The product's own code does that work. Tests get copies of it, or values that nothing changes. An upload is read in the
test's own process, unless it goes to a running server.
"""

import pickle
import shutil
from contextlib import closing
from copy import copy
from functools import lru_cache

from fastapi import FastAPI

from ingest.extraction import extract
from ingest.parsers.notices.schedule import grammar
from service.ledger import codec
from service.rules import catalogue
from service.rules.names import NameIndex
from service.rules.timeline import Timeline
from service.settings import Settings, load
from service.tracker import Tracker
from tests.support import madeup

_FOLDED = ("holds", "accepted", "amendments", "appendices", "editions", "products", "successors")
_ISOLATING = ("service.usecases.isolation", "service.web.excerpts", "service.api.routes.redlines")
_open, _timeline_of = Tracker.__init__, Timeline.of


class HeadStart:
    def __init__(self, new_folder):
        self._new_folder = new_folder
        self._homes, self._bundled = {}, []
        self._decode = lru_cache(8192)(codec.decode)
        self._extract = lru_cache(32)(extract)
        self._clauses = lru_cache(4096)(grammar.parse_clauses)
        self._indexes, self._routes = {}, {}

    def give(self, patch, home):
        """To one test. Any home but its own is migrated and loaded afresh."""

        def open_tracker(tracker, settings=None, *clock, **named):
            settings = settings or load(Settings)
            if settings.home == home and settings.database_url is None and not home.exists() and not named:
                moment = clock[0]() if clock and settings.bundled else None
                shutil.copytree(self._first_start(settings.bundled, moment), home)
            _open(tracker, settings, *clock, **named)

        patch.setattr(Tracker, "__init__", open_tracker)
        patch.setattr(codec, "decode", self._decode)
        patch.setattr(madeup, "extract", self._extract)
        patch.setattr(Timeline, "of", self._timeline)
        patch.setattr(catalogue, "NameIndex", self._name_index)
        patch.setattr(grammar, "parse_clauses", lambda text: copy(self._clauses(text)))
        patch.setattr("service.web.app._App.include_router", lambda app, router: self._include(app, router))
        for module in _ISOLATING:
            patch.setattr(f"{module}.read_isolated", lambda reader, data, _: pickle.loads(pickle.dumps(reader(data))))

    def _include(self, app, router):
        """Applications share their routes, which FastAPI would otherwise analyse again for each."""
        if id(router) in self._routes:
            app.routes.extend(self._routes[id(router)][0])
        else:
            count = len(app.routes)
            FastAPI.include_router(app, router)
            self._routes[id(router)] = app.routes[count:], router  # kept, so its id stays its own

    def _first_start(self, bundled, moment):
        """The home that it leaves."""
        if (bundled, moment) not in self._homes:
            home = self._new_folder()
            wanted, clock = Settings(home=home, database_url=None, bundled=bundled), [lambda: moment] if moment else []
            Tracker(wanted, *clock).close()
            if bundled:
                with closing(Tracker(wanted, *clock)) as reopened:  # its statements are those that `decode` keeps
                    self._bundled.append(reopened.ledger.timeline())
            self._homes[bundled, moment] = home
        return self._homes[bundled, moment]

    def _timeline(self, entries, reported=()):
        """A new one each time. That of the bundled facts alone comes folded, but with no view or answer kept."""
        timeline = _timeline_of(entries, reported)
        for known in self._bundled:
            if (known.entries, known.reported) == (list(entries), timeline.reported):
                vars(timeline).update({name: copy(getattr(known, name)) for name in _FOLDED})
        return timeline

    def _name_index(self, names, titles, vocabulary):
        key = tuple(names), tuple(titles.items()), id(vocabulary)
        if key not in self._indexes:
            self._indexes[key] = NameIndex(names, titles, vocabulary), vocabulary  # kept, so its id stays its own
        return self._indexes[key][0]
