"""Pages show the use cases' messages in their own language."""

import anyio
import pytest

from tests.web.support import LIST, upload, words


@pytest.mark.parametrize("address", ["/?lang=ja&on=2025-01-01", "/notices?lang=ja"])
def test_a_source_in_words_is_translated(client, address):
    text = words(client.get(address))
    assert "コンサルティング会社 KOUKUSU" in text and "consultancy" not in text


def test_a_translated_refusal_keeps_its_advice(client):
    text = words(client.get("/?on=2025-02-30&lang=en"))
    assert "2025-02 has 28 days." in text and "Correct it and try again." in text


def test_an_upload_that_stalls_is_refused_in_the_pages_language(signed, monkeypatch):
    monkeypatch.setattr("service.api.lists.UPLOAD_SECONDS", 0)
    monkeypatch.setattr("service.api.lists.receive_files", lambda request: anyio.sleep_forever())
    response = upload(signed(), "/check?lang=ja", LIST)
    assert response.status_code == 408
    assert "ファイルが0秒以内に届きませんでした。" in words(response)
