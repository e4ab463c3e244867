"""Listing and revoking tokens. Only the command line makes one, so a stolen token cannot outlive its revocation."""

import logging

from fastapi import APIRouter

from service.api.access import Admin, TheTracker
from service.api.errors import problems
from service.ledger import tokens
from service.models.tokens import Token, Tokens

log = logging.getLogger("denan.tokens")
router = APIRouter(prefix="/v1/tokens", tags=["tokens"])


@router.get("", summary="Every token's name, scope and state")
def list_tokens(tracker: TheTracker, _: Admin) -> Tokens:
    return Tokens.model_validate({"tokens": tokens.list_tokens(tracker.database)})


@router.delete("/{name}", summary="Stop a token from working", responses=problems(404))
def revoke_token(tracker: TheTracker, actor: Admin, name: str) -> Token:
    row = tokens.revoke_token(tracker.database, name, tracker.clock())
    log.warning("%s revoked the token %s", actor, row.name)
    return Token.model_validate(row)
