"""The files and flags for reading a pair, which ``verify`` and ``add`` share."""

from collections.abc import Callable
from typing import Any

import click

from arpa_catalog.cli.options import KIND, OneOf
from arpa_catalog.formats.reader.options import Column
from arpa_catalog.paths import user_path

Command = Callable[..., Any]

_PARAMETERS = [
    click.argument("files", nargs=-1, type=user_path, metavar="[FILE [FILE]]"),
    click.option("--kind", type=KIND, help="The kind to check for. Relaxed is never inferred."),
    click.option("-q", type=int, metavar="Q", help="The number of columns."),
    click.option(
        "-p", type=int, metavar="P", help="The most symbols in a row of P, or ones in a row of D."
    ),
    click.option("-k", type=int, metavar="K", help="The strength to check."),
    click.option(
        "--header/--no-header",
        default=None,
        help="Whether a first row such as 0 1 2 3 just numbers the columns.",
    ),
    click.option(
        "--counts", type=OneOf(Column), help="The column of counts, if no header names it."
    ),
    click.option(
        "--row-numbers", type=OneOf(Column), help="The column that only numbers the rows."
    ),
    click.option("--symbols", metavar="LIST", help="The symbols in order, such as x,o,s."),
    click.option(
        "--split", type=int, metavar="LINE", help="The line on which the second array starts."
    ),
]


def reads_a_pair(command: Command) -> Command:
    """Give a command `files`, and the fields of `ReadOptions` as keywords."""
    for parameter in reversed(_PARAMETERS):
        command = parameter(command)
    return command
