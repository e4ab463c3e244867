from fastapi.testclient import TestClient

from service.ledger.tokens import create_token
from service.web.app import create_app


def test_a_private_server_still_serves_feeds_by_url_and_unsubscribe_links(make_tracker):
    tracker = make_tracker(private=True)
    client = TestClient(create_app(tracker))
    secret = create_token(tracker.database, None, "read", tracker.clock())[1]
    wanted = {
        f"/v1/calendar.ics?token={secret}": 200,
        f"/v1/feed.atom?token={secret}": 200,
        "/v1/calendar.ics": 401,
        "/v1/feed.atom?token=denan_wrong": 401,
        f"/v1/applies?token={secret}": 401,
        "/v1/unsubscribe/no-such-link": 404,
    }
    assert {url: client.get(url).status_code for url in wanted} == wanted
