"""Days of effect and last days as an iCalendar feed (RFC 5545)."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import UTC, date, timedelta

from icalendar import Alarm, Calendar, Event, vText

from ingest.notation.dates import DAY
from service.language import Language
from service.notify.digest.formats import plain, point_lines
from service.notify.digest.outline import Point
from service.notify.feeds.wording import FeedWording
from service.usecases.digest.feed_contents import Followed

MEDIA_TYPE = "text/calendar"
MONTHS_AHEAD = (12, 6, 3, 1)
REMINDER_HOUR = timedelta(hours=9)


def write_calendar(followed: Followed, language: Language) -> bytes:
    wording = FeedWording(followed, language)
    standing = wording.standing()
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//denan-tracker//EN")
    calendar.add("x-wr-calname", _text(plain(wording.title(wording.t("PSE standards: dates")))))
    calendar.add("x-wr-caldesc", _text(" ".join(point_lines(standing, ""))))
    warning = [standing] if followed.coverage.warning else []
    for happening in followed.happenings:
        title, *points = wording.points(happening)
        event = _event(wording, happening.key, happening.news.day, [title, *points, *warning])
        for months in MONTHS_AHEAD:
            words = wording.t("In {count} month: {what}", "In {count} months: {what}", count=months, what=title.head)
            event.add_component(_alarm(happening.news.day, months, words))
        calendar.add_component(event)
    if followed.overdue_since or not followed.happenings:  # a calendar may not be empty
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
