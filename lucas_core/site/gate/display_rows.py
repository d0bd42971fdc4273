r"""A display as formulas, each with what stands beside it, in the TeX that the gate hands to the reader.

    a &= b && \text{by Lemma 1} \\ &= c, \quad n \ge 1 \\ x &= y

is two formulas. The first has the members a, b and c, and `n \ge 1` stands beside it. The remark is dropped.
"""

import re
from dataclasses import dataclass, field

from ...documents.source.rows import IMPLIES, Chain, branches_of, rows_of
from ...tex.commands import RELATIONS
from ...tex.tokens import joined, tokens_of

_COMMENT = re.compile(r"(?<!\\)((?:\\\\)*)%.*")
_WORDS = r"\\(?:text[a-z]*|mbox)\s*\{[^{}]*\}"
_CONDITION_WORD = re.compile(
    r"(?<![a-z])(?:assum[a-z]+|else|even|exists|for|forall|given|if|iff|let|[bp]?mod|modulo|odd|only|otherwise|prime"
    r"|provided|some|such|suppos[a-z]+|then|unless|when|whenever|where|with)(?![a-z])",
    re.IGNORECASE,
)
_REASON = re.compile(r"\b(?:by|from|since|because|using|see)\b", re.IGNORECASE)
_CONDITION_OPENER = re.compile(r"\\text\{ (?:if|for|when)\b")
_SUBSCRIPT_OR_TERM = re.compile(r"_|[A-Z]\(|\\sum")
INFERENCE = re.compile(r"\\(?:implies|impliedby|iff|(?:Long|Left|Right)[a-z]*arrow)|[⇒⇔]")
Row = list[Chain | str]
NAMING = frozenset([":=", "=:"])


@dataclass
class Formula:
    chain: Chain
    beside: list[str] = field(default_factory=list)  # what shares its rows, and may be a condition

    @property
    def text(self) -> str:
        return self.chain.text

    @property
    def names_something(self) -> bool:
        return not NAMING.isdisjoint(self.chain.relations)

    @property
    def may_hide_a_condition(self) -> bool:
        r"""As in `a = b = c \; n \ge 1`, or in words that are no known remark."""
        relations = set(self.chain.relations)
        is_mixed = "=" in relations and bool(relations & {"<", "<=", ">", ">=", "!=", "in"})
        has_words = any(" " in each for each in re.findall(_WORDS, self.text))
        return has_words or is_mixed or self.chain.is_unclear or has_condition_word(self.text)

    def members(self) -> list[tuple[str, str]]:
        """Each member, after the relation that joins it to the one before."""
        signs = [sign.text if RELATIONS[sign.text] not in NAMING else ":=" for sign in self.chain.signs]
        return list(zip(["", *signs], map(joined, self.chain.members), strict=True))


def without_comments(tex: str) -> str:
    return _COMMENT.sub(r"\1", tex)


def has_condition_word(tex: str) -> bool:
    return bool(_CONDITION_WORD.search(tex))


def has_relation(tex: str) -> bool:
    return any(token.text in RELATIONS for token in tokens_of(tex))


def letters_of(tex: str) -> set[str]:
    """The single letters in the mathematics, and those that stand alone among words."""
    words = " ".join(re.findall(_WORDS, tex))
    mathematics = re.sub(rf"{_WORDS}|\\[A-Za-z]+", " ", tex)
    return {*re.findall(r"[A-Za-z]", mathematics), *re.findall(r"\b[b-z]\b", words)}


def formulas_of(tex: str) -> tuple[list[Formula], list[str]]:
    """The formulas, and the rows that are no formula and so may bear on all of them."""
    formulas: dict[Chain, Formula] = {}
    loose: list[str] = []
    inferred: set[Chain] = set()
    for row in rows_of(list(tokens_of(tex))):
        arrows = [place for place, each in enumerate(row) if isinstance(each, str) and IMPLIES in each]
        first = row[0]
        if {0, len(row) - 1} & set(arrows):
            return [], []  # the rows imply each other, and none is claimed by itself
        if arrows:
            inferred.update(each for each in row if isinstance(each, Chain))
        elif loose and has_condition_word(loose[-1]) and loose[-1].endswith(",") and first not in formulas:
            loose[-1] += " " + _tex(row)
        elif isinstance(first, Chain) and (first.signs or _SUBSCRIPT_OR_TERM.search(first.text)):
            _take_row(first, row[1:], formulas)
        elif text := _tex(row):
            loose.append(text)
    kept = [each for chain, each in formulas.items() if chain not in inferred]
    return [case for formula in kept for case in _cases(formula)], loose


def _take_row(first: Chain, rest: Row, formulas: dict[Chain, Formula]) -> None:
    """From a word such as "for" on, the rest of the row is one condition."""
    formula = formulas.setdefault(first, Formula(first))
    for place, each in enumerate(rest):
        if isinstance(each, str):
            if has_condition_word(each) or _REASON.search(each):
                formula.beside += filter(None, [_tex(rest[place:]).removesuffix(",")])
                return
            if words := re.sub(r"\band\b|[\s,;.(]", "", each) and _tex([each]):
                formula.beside.append(words)
        elif "=" in each.relations and _SUBSCRIPT_OR_TERM.search(each.text) and not has_condition_word(formula.text):
            formula = formulas.setdefault(each, Formula(each))
        else:
            formula.beside.append(each.text)


def _tex(row: Row) -> str:
    """Without a reason, such as "by Lemma 2", and what follows it."""
    parts = []
    for each in row:
        if isinstance(each, Chain):
            parts.append(each.text)
        elif (reason := _REASON.search(each)) and not has_condition_word(each[: reason.start()]):
            break
        elif words := each.strip(" ,;.("):
            parts.append("," * each.startswith(",") * bool(parts) + rf"\text{{ {words} }}")
        elif "," in each and parts:
            parts.append(",")
    return " ".join(parts)


def _cases(formula: Formula) -> list[Formula]:
    """An equation whose right side is given by cases is one equation for each."""
    branches = branches_of(formula.chain)
    if formula.beside or any(each.case is None or not _tex(each.case_row) for each in branches):
        return [formula]
    conditions = [_tex(each.case_row).removesuffix(",") for each in branches]
    return [
        Formula(branch, [text if _CONDITION_OPENER.match(text) else rf"\text{{for}} {text}"])
        for branch, text in zip(branches, conditions, strict=True)
    ]
