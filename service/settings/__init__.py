"""Settings, read from DENAN_* environment variables."""

from pathlib import Path
from typing import Literal, TypeVar

from platformdirs import user_data_path
from pydantic import Field, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from service.errors import Refused


class EnvSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="DENAN_", env_ignore_empty=True, frozen=True)


class Settings(EnvSettings):
    home: Path = Field(default_factory=lambda: user_data_path("denan-tracker", appauthor=False))
    database_url: str | None = None
    bundled: bool = True
    watch: bool = False
    private: bool = False
    log_format: Literal["auto", "json", "text"] = "auto"
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    read_seconds: int = Field(300, gt=0)
    read_megabytes: int = Field(2048, gt=0)


S = TypeVar("S", bound=EnvSettings)


def load(kind: type[S]) -> S:
    try:
        return kind()
    except ValidationError as error:
        faults = (f"DENAN_{str(fault['loc'][0]).upper()}: {fault['msg']}" for fault in error.errors())
        raise Refused("A setting cannot be read. {faults}.", faults="; ".join(faults)) from None
