"""Use service.rules.evidence.fullest_first."""

from ingest.appendices.noise import APPENDIX
from service.rules.evidence import Amendment, fullest_first

__all__ = ["fullest_in_products"]


def fullest_in_products(copies: list[Amendment]) -> Amendment:
    return fullest_first(copies, APPENDIX)[0]
