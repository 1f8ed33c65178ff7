"""Figures, tables, verdicts and an HTML page from a seesaw result database."""


class InputError(Exception):
    """Something the user can mend. The message names the file and the cause."""
