"""Use service.cli.saving."""

from service.cli.saving import TableOutput, save_table

__all__ = ["TableOutput", "save_table"]
