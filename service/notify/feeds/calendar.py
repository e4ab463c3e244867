"""Days of effect and last days, reported ones and those of certificates too, as an iCalendar feed (RFC 5545)."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import UTC, date, timedelta

from icalendar import Alarm, Calendar, Event, vText

from ingest.notation.dates import DAY
from service.language import Language
from service.notify.digest.formats import href, plain, point_lines
from service.notify.digest.outline import Point
from service.notify.feeds.wording import FeedWording
from service.usecases.digest.feed_contents import Followed
from service.usecases.feed.grouping import grouped

MEDIA_TYPE = "text/calendar"
MONTHS_AHEAD = (12, 6, 3, 1)
REMINDER_HOUR = timedelta(hours=9)


def write_calendar(followed: Followed, language: Language, public_url: str | None = None) -> bytes:
    wording = FeedWording(followed, language, public_url)
    standing = wording.standing()
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//denan-tracker//EN")
    calendar.add("x-wr-calname", _text(plain(wording.title(wording.t("PSE standards: dates")))))
    calendar.add("x-wr-caldesc", _text(" ".join(point_lines(standing, ""))))
    warning = [Point(standing.head, wording.warning(followed.coverage))] if followed.coverage.warning else []
    days = [(happening.key, happening.news.day, wording.points(happening)) for happening in followed.happenings]
    # Two amendments to an appendix's clauses may share a last day, and are then one event.
    reported = grouped(followed.reported_last_days, lambda end: f"reported {end.id} {end.day} {end.lab_report}")
    for key, ends in reported.items():
        days.append((key, ends[0].day, [point for end in ends for point in wording.reported(end)]))
    days += [(end.key, end.day, wording.certificate(end)) for end in followed.certificates]
    doubtful = {happening.key for happening in followed.happenings if happening.doubtful}
    for key, day, points in days:
        event = _event(wording, key, day, [*points, *warning])
        for months in () if key in doubtful else MONTHS_AHEAD:
            what = points[0].head
            words = wording.t("In {count} month: {what}", "In {count} months: {what}", count=months, what=what)
            event.add_component(_alarm(day, months, words))
        calendar.add_component(event)
    if followed.overdue_since or not days:  # a calendar may not be empty
        calendar.add_component(_event(wording, "coverage", followed.today, [standing]))
    return bytes(calendar.to_ical())


def _event(wording: FeedWording, key: str, day: date, points: Sequence[Point]) -> Event:
    event = Event()
    event.add("uid", wording.uid(key))
    # Without METHOD, DTSTAMP is when the event was last revised.
    event.add("dtstamp", wording.followed.worded_at.astimezone(UTC))
    event.add("dtstart", day)
    event.add("dtend", day + DAY)  # not included
    event.add("transp", "TRANSPARENT")
    event.add("summary", _text(plain(points[0].head)))
    event.add("description", _text("\n\n".join("\n".join(point_lines(point)) for point in points)))
    if address := href(points[0].link):
        event.add("url", address)
    return event


def _alarm(day: date, months: int, words: str) -> Alarm:
    """A reminder some months ahead, counted in days as a duration has no months. A short month gives its last day."""
    year, month = divmod(day.year * 12 + day.month - 1 - months, 12)
    ahead = date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
    alarm = Alarm()
    alarm.add("action", "DISPLAY")
    alarm.add("description", _text(plain(words)))
    alarm.add("trigger", ahead - day + REMINDER_HOUR)
    return alarm


def _text(text: str) -> vText:
    """Marks a text for escaping, which an X- property otherwise lacks. A backslash before N would break the line."""
    return vText(text.replace("\\N", "＼N"))
