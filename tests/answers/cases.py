from datetime import date
from pathlib import Path

import yaml


def cases(name):
    """A file of cases, with its dates spelled as the API spells them."""

    def plain(value):
        if isinstance(value, dict):
            return {str(key): plain(one) for key, one in value.items()}
        if isinstance(value, date):
            return str(value)
        return [plain(one) for one in value] if isinstance(value, list) else value

    return plain(yaml.safe_load((Path(__file__).parent / name).read_text(encoding="utf-8")))


def fields(found, wanted):
    return {name: found[name] for name in wanted}
