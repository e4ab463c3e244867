import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from service.rules.timeline import Timeline


def test_threads_that_ask_for_a_view_at_once_build_it_once():
    timeline, built, both_inside = Timeline.of([]), [], threading.Barrier(2)

    def view(_):
        built.append(object())
        with suppress(threading.BrokenBarrierError):
            both_inside.wait(0.2)  # gives the other thread its chance to come in
        return built[-1]

    with ThreadPoolExecutor(2) as pool:
        views = list(pool.map(timeline.derive, [view, view]))
    assert views == built * 2
