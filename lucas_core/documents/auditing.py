"""From a document to its findings: find the mathematics, work out its letters, decide each link."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..claims.claim import Claim
from ..claims.tree import Defined
from ..errors import ClaimError
from ..limits import Limits, limited
from ..proof.verdict import Verdict
from .deciding import Decider, Prover
from .doubts import Doubt, Record, Suspect, first_doubt
from .findings import Finding
from .letters.evidence import weigh
from .letters.learning import Learner
from .links import Link, claim_of
from .notes import Note, enter_definition, given_note, noted_assumptions, noted_claim, notes_in, statement_at
from .selection import CONDITION
from .source.files import MOST_BYTES, Files
from .source.macros import Expander
from .source.markdown import markdown_tokens
from .source.outline import Outline, outline_of
from .source.tokens import Token, tokens_of
from .statements import Statement, statements_of

Progress = Callable[[int, int], None]
_MARKDOWN_SUFFIXES = (".md", ".markdown", ".mdx", ".qmd", ".rmd", ".mdown")
_LATEX_SUFFIXES = (".tex", ".ltx", ".latex")
_SURELY_LATEX = re.compile(
    r"\\(?:documentclass|(?:sub)*section|usepackage|item|begin\{(?:document|theorem|lemma|proof))|^%", re.M
)
_SURELY_MARKDOWN = re.compile(r"^(?:#{1,6} |```|<!--)", re.M)


def audit(
    path: str | os.PathLike[str],
    notes: str | Iterable[str] = (),
    *,
    allow: Iterable[str | os.PathLike[str]] = (),
    limits: Limits | None = None,
    progress: Progress | None = None,
) -> list[Finding]:
    r"""Decide each link of each equation in a LaTeX or Markdown document.

    Args:
        path: The file. What it reads by `\input` and `\include` is audited with it.
        notes: What a `% lucas:` comment could say, after its lines, as in `"683: assume p = 2, q = -1"`.
        allow: Folders beside the file's own from which it may read.
        limits: Bounds on size and effort, for each link by itself.
        progress: It is called with the number of formulas done and their total.

    Raises:
        ClaimError: If the file or one of `notes` cannot be read.

    Examples:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     _ = Path(folder, "a.md").write_text("For Fibonacci numbers, $$F_{2n} = F_n L_n = F_n^2.$$")
        ...     [finding.status for finding in audit(Path(folder, "a.md"))]
        ['proved', 'refuted']
    """
    files = Files(Path(path).parent, tuple(map(Path, allow)))
    return audit_file(os.fspath(path), files, [notes] if isinstance(notes, str) else notes, limits, progress)


def audit_file(
    name: str, files: Files, notes: Iterable[str], limits: Limits | None, progress: Progress | None
) -> list[Finding]:
    """The same for a caller who wants to know which files were opened."""
    outline = _outline(files.read(Path(name)), name, files)
    given = [given_note(each, name) for each in notes]
    return _Audit(outline, given, limits or Limits()).findings(progress)


def audit_text(text: str, name: str = "document", limits: Limits | None = None) -> list[Finding]:
    """The same for pasted text. No file is opened."""
    if len(text) > MOST_BYTES:
        raise ClaimError(f"a document may have {MOST_BYTES:,} bytes")
    return _Audit(_outline(re.sub(r"\r\n?", "\n", text), name, Files(None)), [], limits or Limits()).findings(None)


def _outline(text: str, name: str, files: Files) -> Outline:
    expander, suffix = Expander(files), Path(name).suffix.lower()
    looks_like_markdown = _SURELY_MARKDOWN.search(text) or not _SURELY_LATEX.search(text) and "% lucas" not in text
    if suffix in _MARKDOWN_SUFFIXES or (suffix not in _LATEX_SUFFIXES and looks_like_markdown):
        return outline_of(expander.expanded(markdown_tokens(text, name)))
    return outline_of(expander.of_file(Path(name), tokens_of(text, name)))


def _fault(at: Token, reason: str) -> Finding:
    return Finding(at.file, at.line, at.line, "skipped", reason, is_fault=True)


def _skipped(at: Token, reason: str, source: str = "") -> Finding:
    return Finding(at.file, at.line, at.line, "skipped", reason, source)


def _unsplit(statement: Statement) -> Finding | None:
    """For an equation inside a bracket or a command, where no link was found."""
    text = statement.chain.text if statement.is_lone else ""
    if "=" not in re.sub(r"[_^]\s*\{(?:[^{}]|\{[^{}]*\})*\}", "", text):
        return None
    return _skipped(statement.start, "not readable: its = stands inside a bracket or a command", text[:400])


class _Audit:
    def __init__(self, outline: Outline, given: list[Note], limits: Limits) -> None:
        self._limits, self._prover = limits, Prover(limits)
        self._found = [_fault(each, each.text) for each in outline.faults]
        self._found += [
            _skipped(each, "not readable: this equation stands in no known display") for each in outline.strays
        ]
        self._statements: list[Statement] = statements_of(outline.passages)
        self._learner = Learner(self._statements, " ".join(each.words for each in outline.passages))
        self._glossary = self._learner.glossary
        self._decider = Decider(self._statements, self._glossary, self._prover)
        self._given, self._notes = given, [*notes_in(outline), *given]

    def findings(self, progress: Progress | None) -> list[Finding]:
        self._take_notes(each for each in self._notes if each.kind in ("assume", "skip"))
        self._learn()
        weigh(self._glossary, self._statements)
        chains = [each for each in self._statements if not each.is_lone]
        links: list[Link] = []
        for done, statement in enumerate(chains):
            if progress:
                progress(done, len(chains))
            with self._guarded(statement):
                links += self._decider.links(statement)
        record = Record(self._statements, links, self._prover)
        found = []
        for link in filter(_is_worth_a_word, links):
            if progress:
                progress(len(chains), len(chains))
            with self._guarded(link.statement):
                found.append(_finding(link, record))
        found += filter(None, map(_unsplit, self._statements))
        self._take_notes(each for each in self._notes if each.kind == "claim")
        found += self._found
        files = {file: place for place, file in enumerate(dict.fromkeys(each.file for each in found))}
        return sorted(found, key=lambda each: (files[each.file], each.line))

    @contextmanager
    def _guarded(self, statement: Statement) -> Iterator[None]:
        """Even a fault of ours in one formula does not hide the others."""
        try:
            yield
        except Exception as error:
            reason = error.reason if isinstance(error, ClaimError) else f"a fault in lucas_core: {error!r}"
            self._found.append(_fault(statement.start, f"this formula was not checked: {reason}"))

    def _learn(self) -> None:
        """A formula with a note of its own defines nothing."""
        definitions = [(statement_at(each, self._statements), each) for each in self._notes if each.kind == "define"]
        settled = [
            each for each in self._notes if each.kind == "skip" or (each.kind == "assume" and each.first == each.last)
        ]
        for statement in self._statements:
            self._take_notes(note for source, note in definitions if source is statement)
            start = statement.start
            if not any(note.covers(start.file, start.line, start.line) for note in settled):
                with self._guarded(statement):
                    self._learner.learn(statement)

    def _take_notes(self, notes: Iterable[Note]) -> None:
        """A comment that cannot be read is a finding, and an option that cannot be read is an error."""
        for note in notes:
            try:
                with limited(self._limits):
                    self._take(note)
            except ClaimError as error:
                if note in self._given:
                    raise ClaimError(f"in '{note.at.text}': {error.reason}") from None
                self._found.append(_fault(note.at, f"this comment cannot be read: {error.reason}"))

    def _take(self, note: Note) -> None:
        if note.kind == "define":
            enter_definition(note, self._glossary, statement_at(note, self._statements) or self._statements[-1])
        elif note.kind == "assume":
            self._decider.assumed.append((note, list(noted_assumptions(note))))
        elif note.kind == "skip":
            self._decider.skips.append(note)
        else:
            self._found += self._claimed(note, noted_claim(note, self._glossary, self._statements))

    def _claimed(self, note: Note, claim: Claim) -> Iterator[Finding]:
        for part in claim.parts:
            for relation in part.relations:
                verdict = self._prover.verdict(claim_of(relation, list(part.assumptions)))
                finding = Finding(note.at.file, note.at.line, note.at.line, verdict.status, verdict.reason, note.text)
                finding.verdict, finding.letters, finding.correction = verdict, verdict.letters, verdict.correction
                yield finding


def _is_worth_a_word(link: Link) -> bool:
    """Not an n >= 1 or an x in S in running text."""
    statement = link.statement
    is_equation = statement.relations[link.right - 1] in ("=", ":=", "=:", "≡")
    is_aside = link.skipped == CONDITION or statement.relations[link.right - 1] == "in"
    return is_equation or not link.skipped or not is_aside


def _finding(link: Link, record: Record) -> Finding:
    verdict = link.verdict
    if link.is_never_defined:
        reason = "No point was found at which its hypotheses hold and both sides are defined."
        return _with_advice(link.finding("doubtful", reason), Doubt(reason, "assume ..."))
    if link.over_limit:
        return link.finding("undecided", f"Not decided: {link.over_limit}")
    if (
        link.skipped.startswith("not readable")
        and "ellipsis" in link.skipped
        and record.has_a_proved_link(link.statement)
    ):
        reason = "The terms around its ellipsis follow no one pattern, so one of them may be misprinted."
        return _with_advice(link.finding("doubtful", reason), Doubt(reason, "skip"))
    if link.skipped or verdict is None:
        return link.finding("skipped", link.skipped)
    doubt = first_doubt(Suspect(link, verdict, record)) if verdict.status == "refuted" else None
    if doubt and not doubt.note:
        return link.finding("skipped", doubt.reason)
    doubt = doubt or record.doubt_of_a_start(link)
    verdict = verdict if doubt else record.prover.with_a_later_counterexample(verdict)
    finding = link.finding("doubtful" if doubt else verdict.status, verdict.reason)
    finding.verdict, finding.letters, finding.correction = verdict, _letters(link, verdict), verdict.correction
    finding.reason += f" But {doubt.reason}." if doubt else ""
    return _with_advice(finding, doubt) if doubt else finding


def _with_advice(finding: Finding, doubt: Doubt) -> Finding:
    is_markdown = finding.file.lower().endswith(_MARKDOWN_SUFFIXES)
    comment = f"<!-- lucas: {doubt.note} -->" if is_markdown else f"% lucas: {doubt.note}"
    finding.advice = f"To settle it, write on its line: {comment}"
    return finding


def _letters(link: Link, verdict: Verdict) -> dict[str, str]:
    letters = dict(verdict.letters)
    shown = letters.keys() | {node.name for node in verdict.tree.nodes if isinstance(node, Defined)}
    for meaning in dict.fromkeys(each.in_force for each in link.meanings):
        is_noted, source = meaning.origin == "noted", meaning.source
        origin = "by a note" if is_noted else f"line {source.start.line}" if source else "by custom"
        if meaning.key[0] == "\\":
            letters[meaning.key] = f"undefined, and taken for {['brackets', 'a reciprocal'][meaning.choice.chosen]}"
        elif meaning.symbol in shown and not letters[meaning.symbol].endswith("]"):
            letters[meaning.symbol] += f" [{origin}]"
    return letters
