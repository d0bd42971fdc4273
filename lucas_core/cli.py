"""The `lucas` command."""

import argparse
import io
import json
import os
import re
import sys
from collections import Counter
from dataclasses import fields
from fractions import Fraction
from pathlib import Path
from time import monotonic
from typing import Any, NoReturn

from flint import fmpq

from .claim_files import numbered_claims
from .errors import ClaimError
from .language.evaluator import Evaluator
from .language.reading import read_expression
from .language.text import text
from .limits import Limits, limited
from .proof.prover import prove
from .sequences.exact import decimal, to_python
from .summation.derivation import closed_form
from .summation.evaluation import value_of

EXIT_CODES = {"proved": 0, "refuted": 1, "error": 2, "undecided": 3}
_WORST_FIRST = ["error", "refuted", "undecided", "proved"]
_QUIET_SECONDS = 1


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ClaimError(f"{message}\n{self.format_usage().strip()}")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="lucas",
        description="Prove, evaluate and derive identities of Lucas sequences.",
        epilog="exit codes: 0 proved, 1 refuted, 2 bad input, 3 undecided",
    )
    commands = parser.add_subparsers(dest="command", required=True)
    limits = ", ".join(f"{each.name}={each.default}" for each in fields(Limits))

    def command(name: str, run: Any, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary)
        added.add_argument("--json", action="store_true", help="print JSON")
        added.add_argument("--limit", action="append", default=[], metavar="NAME=N", help=f"change one of: {limits}")
        added.set_defaults(run=run)
        return added

    proving = command("prove", _prove, "prove or refute a claim")
    proving.add_argument("claim", help="for example 'F(2n) = F(n)L(n)'; - reads standard input")
    evaluating = command("eval", _evaluate, "print the exact value of an expression")
    evaluating.add_argument("expression")
    evaluating.add_argument("values", nargs="*", metavar="NAME=VALUE", help="for example n=10^6 p=3 q=-2")
    evaluating.add_argument("--mod", metavar="M", help="print the residue modulo M")
    checking = command("check", _check, "check files that have one claim a line and # comments")
    checking.add_argument("files", nargs="+", metavar="FILE", help="- reads standard input")
    summing = command("sum", _sum, "derive and prove a closed form")
    summing.add_argument("expression", help="for example 'sum(i*U(i), i, 1, n)'")
    summing.add_argument("--latex", action="store_true", help="print LaTeX")
    for each in (proving, summing):
        each.add_argument("--assume", action="append", default=[], metavar="CONDITION", help="for example 'n >= 1'")
    return parser


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    digit_limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)  # a counterexample in JSON can be a very long integer
    try:
        options = _options(arguments)
        return int(options.run(options))
    except ClaimError as error:
        if "--json" in arguments:
            print(json.dumps(_error_json(error)))
        else:
            print(f"lucas: {error}", file=sys.stderr)
        return EXIT_CODES["error"]
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    finally:
        sys.set_int_max_str_digits(digit_limit)


def _options(arguments: list[str]) -> argparse.Namespace:
    # A claim may start with a minus sign; a leading space keeps argparse from taking it for a flag.
    arguments = [f" {each}" if re.match(r"-(?!-|h$|$)", each) else each for each in arguments]
    parser = _parser()
    options, rest = parser.parse_known_args(arguments)
    more = {"eval": "values", "check": "files"}.get(options.command)
    if rest and (not more or any(each.startswith("--") for each in rest)):
        parser.error(f"unexpected {' '.join(rest)}; put the whole claim in quotes, and check the flags")
    if more:
        getattr(options, more).extend(rest)
    chosen = _assignments(options.limit)
    if unknown := chosen.keys() - {each.name for each in fields(Limits)}:
        raise ClaimError(f"there is no limit '{min(unknown)}'; see lucas {options.command} --help")
    options.limits = Limits(**{name: _limit(name, value) for name, value in chosen.items()})
    return options


def _limit(name: str, value: str) -> Any:
    if name == "seconds" and re.fullmatch(r"\d*\.\d+", value):
        return float(value)
    return _number(name, value)


def _assignments(items: list[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for item in items:
        name, equals, value = (part.strip() for part in item.partition("="))
        if not (name and equals and value):
            raise ClaimError(f"expected NAME=VALUE without spaces, such as n=10, not '{item}'")
        if name in found:
            raise ClaimError(f"{name} is given twice")
        found[name] = value
    return found


def _number(name: str, written: str) -> int | Fraction:
    expression = read_expression(written)
    if expression.names:
        raise ClaimError(f"{name} must be a number, such as 10 or 10^6, not '{written}'")
    return to_python(fmpq(Evaluator().value(expression, {})))


def _error_json(error: ClaimError) -> dict[str, Any]:
    return {"status": "error", "reason": error.reason, "position": error.position}


def _prove(options: argparse.Namespace) -> int:
    claim = options.claim
    if claim == "-":
        claim = "\n".join(line for _, line in numbered_claims(sys.stdin.buffer.read()))
    verdict = prove(claim, options.assume, limits=options.limits)
    print(json.dumps(verdict.to_json()) if options.json else verdict)
    return EXIT_CODES[verdict.status]


def _evaluate(options: argparse.Namespace) -> int:
    with limited(options.limits):
        expression = read_expression(options.expression)
        at = {name: _number(name, value) for name, value in _assignments(options.values).items()}
        mod: Any = None if options.mod is None else _number("--mod", options.mod)
        value = decimal(value_of(expression, at, mod))
    if options.json:
        print(json.dumps({"expression": text(expression), "value": value}))
    else:
        print(f"read as: {text(expression)}", file=sys.stderr)  # standard output holds the value alone
        print(value)
    return 0


def _sum(options: argparse.Namespace) -> int:
    form = closed_form(options.expression, options.assume, limits=options.limits)
    print(json.dumps(form.to_json()) if options.json else form.latex if options.latex else form)
    return 0


def _check(options: argparse.Namespace) -> int:
    results: list[dict[str, Any]] = []

    def report(file: str, line: int | None, data: dict[str, Any], message: str) -> None:
        results.append({"file": file, "line": line, **data})
        if not options.json:
            print(f"{file}{f':{line}' if line else ''}: {message}", flush=True)

    claims = []
    for file in options.files:
        try:
            data = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
            if not (found := [(file, *each) for each in numbered_claims(data)]):
                raise ClaimError("the file has no claim in it")
            claims += found
        except (OSError, ClaimError) as cause:
            error = ClaimError(f"cannot read it: {cause.strerror}") if isinstance(cause, OSError) else cause
            report(file, None, _error_json(error), f"error: {error}")

    last_word = monotonic()
    for done, (file, line, claim) in enumerate(claims):
        if monotonic() - last_word > _QUIET_SECONDS:
            print(f"checked {done} of {len(claims)} claims", file=sys.stderr, flush=True)
            last_word = monotonic()
        try:
            verdict = prove(claim, limits=options.limits)
        except ClaimError as error:
            report(file, line, _error_json(error), f"error: {error}")
        else:
            report(file, line, verdict.to_json(), verdict._described(with_proof=False))

    counts = Counter(result["status"] for result in results)
    summary = ", ".join(f"{counts[status]} {status}" for status in reversed(_WORST_FIRST) if counts[status])
    print(json.dumps(results) if options.json else summary)
    return next(EXIT_CODES[status] for status in _WORST_FIRST if counts[status])
