"""Write a claim and its proof as a file for the Coq proof assistant."""

import argparse
import json
import sys

from ...limits import limited
from ...proof.prover import prove
from ...reading.files import numbered_claims
from ..shared import EXIT_CODES, add_assume


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("claim", help="for example 'F(2n) = F(n)L(n)'; - reads standard input")
    add_assume(parser)
    parser.epilog = "exit codes: 0 written, 1 refuted, 2 bad input, 3 beyond the exporter"


def run(options: argparse.Namespace) -> int:
    from ...coq.export import file_of, theorem_of
    from ...coq.stating.syntax import Beyond

    claim = options.claim
    if claim == "-":
        claim = "\n".join(line for _, line in numbered_claims(sys.stdin.buffer.read()))
    verdict = prove(claim, options.assume, limits=options.limits)
    if verdict.status == "refuted":
        return _without_file(options, "refuted", str(verdict))
    try:
        if not verdict:
            raise Beyond(f"the claim is not proved.\n{verdict}".removesuffix("."))
        with limited(options.limits):
            text = file_of(theorem_of(verdict.tree, verdict.conditions))
    except Beyond as obstacle:
        return _without_file(options, "beyond", f"beyond the exporter, because {obstacle}.")
    print(json.dumps({"status": "exported", "reason": None, "coq": text}) if options.json else text.rstrip())
    return 0


def _without_file(options: argparse.Namespace, status: str, reason: str) -> int:
    """The reason goes to standard error, since standard output is usually on its way into a file."""
    if options.json:
        print(json.dumps({"status": status, "reason": reason, "coq": None}))
    else:
        print(reason, file=sys.stderr)
    return EXIT_CODES["refuted" if status == "refuted" else "undecided"]
