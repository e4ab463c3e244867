"""Which language a command speaks, and what stays English for programs."""

import ctypes
import re
import sys
from types import SimpleNamespace

import pytest
from typer.main import get_command

from service.cli.language import usual_language
from service.cli.main import build

JAPANESE, ENGLISH = "トークンはありません。", "There is no token."


@pytest.fixture
def locale(monkeypatch, setenv):
    for name in ("DENAN_LANG", "LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"):
        monkeypatch.delenv(name, raising=False)
    return lambda **values: setenv(values)


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({}, "en"),
        ({"LANG": "ja_JP.UTF-8"}, "ja"),
        ({"LANG": "Japanese_Japan.932"}, "ja"),
        ({"LANG": "jam_JM"}, "en"),
        ({"LANGUAGE": "ja:en", "LC_ALL": ""}, "ja"),
        ({"LANG": "ja_JP.UTF-8", "LC_MESSAGES": "fr_FR"}, "en"),
        ({"LC_MESSAGES": "ja_JP.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LC_ALL": "ja_JP.UTF-8", "DENAN_LANG": "en"}, "en"),
    ],
)
def test_the_first_variable_that_is_set_decides(locale, variables, language):
    locale(**variables)
    assert usual_language() == language


@pytest.mark.parametrize(("code", "language"), [(0x411, "ja"), (0x409, "en")])
def test_windows_gives_its_display_language(locale, monkeypatch, code, language):
    windows = SimpleNamespace(kernel32=SimpleNamespace(GetUserDefaultUILanguage=lambda: code))
    with monkeypatch.context() as patch:
        patch.setattr(ctypes, "windll", windows, raising=False)
        patch.setattr(sys, "platform", "win32")
        assert usual_language() == language


def test_the_option_may_stand_anywhere_and_ends_with_its_command(denan, locale):
    for line in ("--lang ja token list", "token --lang=ja list", "token list --lang ja"):
        assert denan(*line.split()).out.startswith(JAPANESE)
    assert denan("token", "list").out.startswith(ENGLISH)
    locale(LANG="ja_JP.UTF-8")
    assert denan("token", "list").out.startswith(JAPANESE)
    assert denan("token", "list", "--lang", "en").out.startswith(ENGLISH)


def test_an_unknown_language_is_refused(denan, locale):
    assert denan("token", "list", "--lang", "fr").status == 2
    locale(DENAN_LANG="jp")
    assert (run := denan("token", "list")).status == 1 and "DENAN_LANG" in run.err


def test_every_command_has_japanese_help_that_is_not_cut_short(denan, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    groups = {name: getattr(command, "commands", ()) for name, command in get_command(build()).commands.items()}
    for words in ["", *groups, *(f"{name} {child}" for name, children in groups.items() for child in children)]:
        out = denan(*words.split(), "--help", "--lang", "ja").out
        assert "--lang" in out and re.search("[ぁ-ん]", out), words
        assert not re.search("[ぁ-ヶ一-龥、。] ?…", out), out
    assert "What applies on a day." in denan("applies", "--help").out


def test_an_answer_in_japanese(denan):
    out = denan("applies", "2025-08-29", "電気スタンド", "--lang", "ja").out
    assert re.search(r"第7章 +経過措置中 2025年8月30日まで（算出） 残り1日", out)
    assert "未収録の通達（2025年8月29日公布）：別表第十の各章を廃止" in out and "WARNING" not in out


def test_a_narrow_table_breaks_no_japanese_date(denan, monkeypatch):
    monkeypatch.setattr("service.cli.output.PIPE_WIDTH", 80)
    out = denan("applies", "2025-08-29", "J60335-2-2", "--lang", "ja").out
    rows = out[out.index("基準番号") :].partition("\n\n")[0]
    assert "2025年8月30日" in rows and "2022年8月31日" in rows


@pytest.mark.parametrize("line", ["applies 2025-08-30 電気スタンド", "diff 2022-08-30 2022-08-31", "check nothing.csv"])
def test_json_is_the_same_in_any_language(denan, locale, line):
    english = denan(*line.split(), "--json").out
    locale(LANG="ja_JP.UTF-8")
    assert denan(*line.split(), "--json", "--lang", "ja").out == english != ""


def test_an_error_is_translated(denan):
    run = denan("--lang", "ja", "applies", "J60335-1", "2025-01-01")
    assert run.err == "denan: 日付を先に書いてください：denan applies 2025-01-01 J60335-1\n"


def test_a_digest_follows_the_locale_and_a_subscription_does_not(denan, locale):
    assert "週報" in denan("--lang", "ja", "digest").out
    assert "Language" in denan("subscription", "add", "a@example.invalid", "--lang", "ja").out
    locale(LANG="ja_JP.UTF-8")
    assert "週報" in denan("digest").out and "週報" not in denan("digest", "--lang", "en").out
    assert denan("subscription", "add", "b@example.invalid", "--json").json["language"] == "en"


@pytest.mark.parametrize(("language", "word"), [("en", "verified"), ("ja", "確認")])
def test_a_saved_tables_warning_is_marked_with_its_language(denan, tmp_path, language, word):
    denan("diff", "2022-08-30", "2030-01-01", "-o", str(tmp_path / "a.html"), "--lang", language)
    assert re.search(f'class="warning" lang="{language}">[^<]*{word}', (tmp_path / "a.html").read_text("utf-8"))
