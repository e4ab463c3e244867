"""Use service.rules.checks.judge.days_of_distinct_coverage."""

from service.rules.checks.judge import days_of_distinct_coverage as telling_days

__all__ = ["telling_days"]
