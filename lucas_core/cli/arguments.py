"""From the arguments of `lucas` to the command that they name, with its options and limits."""

import argparse
import re
from dataclasses import fields
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, NoReturn

from .. import __version__
from ..errors import ClaimError
from ..limits import Limits, limited
from . import commands
from .shared import assignments, exact_number


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ClaimError(f"{message}\n{self.format_usage().strip()}")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="lucas",
        description="Prove, evaluate and derive identities of Lucas sequences.",
        epilog="exit codes: 0 proved, 1 refuted, 2 bad input or a failure, 3 undecided",
    )
    parser.add_argument("--version", action="version", version=f"lucas {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True)
    limits = ", ".join(f"{each.name}={each.default}" for each in fields(Limits))
    for each in iter_modules(commands.__path__):
        command = import_module(f"{commands.__name__}.{each.name}")
        added = subparsers.add_parser(each.name, help=command.__doc__, description=command.__doc__)
        added.add_argument("--json", action="store_true", help="print JSON")
        added.add_argument("--limit", action="append", default=[], metavar="NAME=N", help=f"change one of: {limits}")
        added.set_defaults(run=command.run, takes_the_rest=None)
        command.configure(added)
    return parser


def options_of(arguments: list[str]) -> argparse.Namespace:
    # A claim may start with a minus sign; a leading space keeps argparse from taking it for a flag.
    arguments = [f" {each}" if re.match(r"-(?!-|h$|$)", each) else each for each in arguments]
    parser = _parser()
    options, rest = parser.parse_known_args(arguments)
    more = options.takes_the_rest
    if rest and (not more or any(each.startswith("--") for each in rest)):
        parser.error(f"unexpected {' '.join(rest)}; put the whole claim in quotes, and check the flags")
    if more:
        getattr(options, more).extend(rest)
    chosen = assignments(options.limit)
    if unknown := chosen.keys() - {each.name for each in fields(Limits)}:
        raise ClaimError(f"there is no limit '{min(unknown)}'; see lucas {options.command} --help")
    with limited(None):
        options.limits = Limits(**{name: _limit(name, value) for name, value in chosen.items()})
    return options


def _limit(name: str, value: str) -> Any:
    if name == "seconds" and re.fullmatch(r"\d*\.\d+", value):
        return float(value)
    return exact_number(name, value)
