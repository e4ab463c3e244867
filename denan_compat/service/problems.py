"""Use service.models.problems."""

from service.models.problems import problem, problem_of

__all__ = ["problem", "problem_of"]
