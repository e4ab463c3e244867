from collections import Counter

from service.ledger.vocabulary import english_title, vocabulary
from service.rules.names.keys import strict


def test_every_standard_has_an_english_title(titles):
    assert len(titles) > 300
    assert [number for number in titles if not english_title(number)] == []
    assert english_title("J99999") is None


def test_every_standard_named_is_in_the_ledger(titles):
    named = {number for term in vocabulary().terms for number in term.safety} | set(vocabulary().english_titles)
    assert named - set(titles) == set()


def test_no_noise_standard_is_given_for_safety():
    assert [term.name for term in vocabulary().terms if any(number.startswith("J55") for number in term.safety)] == []


def test_a_name_has_one_line():
    counts = Counter(strict(name) for term in vocabulary().terms for name in term.spellings)
    assert [name for name, count in counts.items() if count > 1] == []


def test_an_unprinted_name_has_a_standard_and_falls_only_under_printed_names():
    for term in (term for term in vocabulary().terms if not term.printed):
        assert term.safety and term.english and term.chinese, term.name
        assert all(vocabulary().term(name).printed for name in term.under), term.name


def test_display_names():
    words = vocabulary()
    assert words.english("電気ｽﾀﾝﾄﾞ") == "desk lamp"
    assert words.english("電気のかぎり") == words.english("電気のこぎり") == "electric saw"
    assert words.english("バナナ") is None
