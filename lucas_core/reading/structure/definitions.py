"""Finding and reading what `where` defines: constants, functions and sequences. The claim before it uses them."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ...claims.claim import Chain
from ...claims.places import as_polynomial
from ...claims.symbols import Symbols
from ...claims.tree import (
    SEQUENCES,
    ZERO,
    Call,
    Cases,
    Definition,
    Expr,
    Matrix,
    Name,
    OwnTerm,
    Product,
    Series,
    Term,
    pair_of,
    walk,
)
from ...errors import ClaimError
from .. import vocabulary as words
from ..expressions.comparisons import read_statement
from ..expressions.cursor import Cursor
from ..expressions.sums_and_products import hides_implied
from ..scanning.lexemes import PUNCTUATION, RELATIONS, Lexeme
from .recurrences import NoRecurrence, is_placeholder, placeholder, rule_of, with_starts

SEPARATORS = PUNCTUATION | words.CONDITION_WORDS | words.QUANTIFIERS | {"and"}
_APPLIED = ("(", "[", "_")


class _Item(NamedTuple):
    """A statement between separators. `word` is the last word before it such as "where" or "for"."""

    start: int
    end: int
    word: str
    separators: frozenset[str]


def read_definitions(cursor: Cursor, whole_text: bool = False) -> dict[int, int]:
    """Add them to the cursor's, and give the end of each by its start. With `whole_text`, nothing else is expected."""
    if not whole_text and words.DEFINING_WORDS.isdisjoint([token.text for token in cursor.tokens]):
        return {}
    items = _items(cursor, whole_text)
    by_name: dict[str, list[_Item]] = defaultdict(list)
    for item in items:
        if name := _subject(cursor, item):
            by_name[name].append(item)
    uses = {
        name: {token.text for item in own for token in cursor.tokens[item.start : item.end]} & by_name.keys() - {name}
        for name, own in by_name.items()
    }
    try:
        in_order = list(TopologicalSorter(uses).static_order())
    except CycleError:  # as in p = q + 1, q = p - 1; a use before its definition is refused below
        in_order = list(by_name)
    ends: dict[int, int] = {}
    for name in in_order:
        free = dict(cursor.free)
        used = _Definer(cursor, name, by_name[name], items, whole_text).read()
        if used and name in free:
            raise cursor.error(f"{name} is used in a definition that its own depends on", free[name])
        cursor.free = cursor.free if used else free
        ends |= {item.start: item.end for item in used}
    cursor.position = 0
    return ends


def _items(cursor: Cursor, whole_text: bool) -> list[_Item]:
    """Those from a "where" or "with" on, and those of a sentence that opens with "let"."""
    items, position, word, is_open = [], 0, "where", whole_text
    while position < len(cursor.tokens) - 1:
        separators = set()
        while (text := cursor.tokens[position].text) in SEPARATORS:
            is_open = text in words.DEFINING_WORDS or (is_open and not (text in ".:" and not whole_text))
            word = text if text in words.CONDITION_WORDS else word
            separators.add(text)
            position += 1
        start = position
        while cursor.tokens[position].text and cursor.tokens[position].text not in SEPARATORS:
            position = cursor.closer.get(position, position) + 1
        if is_open and position > start:
            items.append(_Item(start, position, word, frozenset(separators)))
    return items


def _applications(cursor: Cursor, item: _Item, name: str = "") -> list[tuple[str, list[Lexeme]]]:
    """Each name that has a subscript or a bracket after it, with what stands there."""
    found = []
    for position in range(item.start, item.end - 1):
        token, opener = cursor.tokens[position], position + 1 + (cursor.tokens[position + 1].text == "_")
        is_applied = token.kind == "name" and cursor.tokens[position + 1].text in _APPLIED
        if is_applied and token.text not in words.CALL_WORDS and name in ("", token.text):
            inside = (
                cursor.tokens[opener + 1 : cursor.closer[opener]]
                if opener in cursor.closer
                else [cursor.tokens[opener]]
            )
            found.append((token.text, inside))
    return found


def _subject(cursor: Cursor, item: _Item) -> str:
    tokens = cursor.tokens[item.start : item.end]
    signs = [place for place, token in enumerate(tokens) if token.text in RELATIONS]
    if not signs or tokens[signs[0]].text != "=":
        return ""
    if signs[0] == 1 and tokens[0].kind == "name":
        return tokens[0].text
    applied = _applications(cursor, item._replace(end=item.start + signs[0]))
    return applied[0][0] if applied else ""


class _Definer:
    """Reads the items about one name. Those that turn out to be assumptions are left for the sentence."""

    def __init__(self, cursor: Cursor, name: str, own: list[_Item], items: list[_Item], is_sure: bool) -> None:
        self._cursor, self._name, self._own, self._items, self._is_sure = cursor, name, own, items, is_sure
        self._is_built_in = name not in cursor.definitions and (name in SEQUENCES or name in words.SEQUENCE_ALIASES)

    def read(self) -> list[_Item]:
        cursor, name = self._cursor, self._name
        arguments = {item: [inside for _, inside in _applications(cursor, item, name)] for item in self._own}
        varying = [item for item, found in arguments.items() if any(x.kind == "name" for each in found for x in each)]
        starts = [item for item, found in arguments.items() if found and item not in varying]
        if rules := [item for item in varying if len(arguments[item]) > 1]:
            return self._sequence(rules[0], starts)
        for item in self._own:
            if item in varying and self._is_head(item, arguments[item][0]):
                if starts and not self._is_built_in:
                    raise cursor.error(
                        f"{name} has a formula and single values; use cases(...)", cursor.tokens[starts[0].start]
                    )
                return self._function(item, [token.text for token in arguments[item][0][::2]])
            if not arguments[item] and self._constant(item):
                return [item]
        return []

    def _define(self, parameters: tuple[str, ...], body: Expr) -> None:
        self._cursor.definitions[self._name] = Definition(self._name, parameters, body, stated=not self._is_sure)

    def _is_head(self, item: _Item, inside: list[Lexeme]) -> bool:
        """`where V(r) = 2` and `for F(n) = 0` are assumptions."""
        are_names = all(x.kind == "name" for x in inside[::2]) and all(x.text == "," for x in inside[1::2])
        texts = [token.text for token in self._cursor.tokens[item.start : item.end]]
        is_alone = texts[0] == self._name and texts.index("=") <= len(inside) + (
            4 if texts[1:3] == ["_", "{"] else 3 if texts[1] != "_" else 2
        )
        if not are_names or not is_alone or not self._is_built_in:
            return are_names and is_alone
        has_variable = inside[0].text in texts[texts.index("=") :]
        return item.word in ("where", "let") and self._name not in "UVWG" and has_variable

    def _body(self, item: _Item, parameters: list[str]) -> Expr:
        cursor = self._cursor
        cursor.position = next(k for k in range(item.start, item.end) if cursor.tokens[k].text == "=") + 1
        cursor.bound = parameters
        body = cursor.expression()
        cursor.bound = []
        return body

    def _function(self, item: _Item, parameters: list[str]) -> list[_Item]:
        cursor, head = self._cursor, self._cursor.tokens[item.start]
        body = self._body(item, parameters)
        if cursor.position != item.end:
            raise cursor.unexpected("the end of the definition")
        if len(set(parameters)) < len(parameters) or any(hides_implied(each, body) for each in parameters):
            raise cursor.error("this definition reuses the name of a parameter", head)
        if body != Term(self._name, Name(parameters[0])):  # where F(n) = A000045(n) says nothing new
            self._define(tuple(parameters), body)
            for each in self._conditions_after(item, parameters):
                is_a_start = cursor.tokens[each.start + 1].text in (">", ">=")
                cursor.conditioned.append((cursor.definitions[self._name], cursor.tokens[each.start], is_a_start))
        return [item]

    def _conditions_after(self, item: _Item, names: list[str]) -> list[_Item]:
        """The next item, if it is a condition on one of these names."""
        following = [
            each for each in self._items[self._items.index(item) + 1 :][:1] if not _subject(self._cursor, each)
        ]
        return [x for x in following if any(token.text in names for token in self._cursor.tokens[x.start : x.end])]

    def _constant(self, item: _Item) -> bool:
        """`where m = 2*n` is an assumption on an integer m. What cannot be one names a constant."""
        body, name = self._body(item, []), self._name
        if self._cursor.position != item.end or name in body.names:
            return False
        is_no_integer = any(isinstance(node, Call | Cases | Matrix | Series | Product) for node in walk(body))
        is_no_integer |= not body.names and as_polynomial(body) is None
        replaces = name in self._cursor.definitions and bool(body.names) and item.word in ("where", "let")
        if found := self._is_sure or (
            item.word in words.DEFINING_WORDS and name not in "pq" and (is_no_integer or replaces)
        ):
            self._define((), body)
        return found

    def _chain(self, item: _Item) -> Chain:
        cursor = self._cursor
        cursor.position = item.start
        chain = read_statement(cursor)
        if cursor.position != item.end or not isinstance(chain, Chain) or chain.modulus:
            raise cursor.unexpected("the end of the definition")
        return chain

    def _sequence(self, item: _Item, starts: list[_Item]) -> list[_Item]:
        cursor, name, token = self._cursor, self._name, self._cursor.tokens[item.start]
        before, free = dict(cursor.definitions), dict(cursor.free)
        cursor.definitions[name] = Definition(name, ("n",), placeholder(name))
        try:
            chain = self._chain(item)
            if chain.operators != ("=",):
                raise NoRecurrence("a recurrence is one equation")
            rule, top = rule_of(name, *chain)
        except NoRecurrence as error:
            if not self._is_built_in or starts:
                raise cursor.error(error.reason, token) from None
            cursor.definitions = before
            return []
        if self._is_built_in and not starts and (item.word not in ("where", "let") or _is_the_usual_rule(rule)):
            cursor.definitions = before
            return []
        if self._is_built_in and not starts and name not in "WG":
            raise cursor.error(
                f"give the starts of your own {name}; or, if this is an assumption, put it after 'for'", token
            )
        n = rule.forcing.variable
        stated_range, applies_from = self._range(item, n)
        given = self._given(starts)
        try:
            self._define((n,), with_starts(rule, given, None if applies_from is None else applies_from + top))
        except ClaimError as error:
            raise error if type(error) is not ClaimError else cursor.error(error.reason, token) from None
        cursor.free = {x: place for x, place in cursor.free.items() if x != n or n in free}
        return [item, *stated_range, *starts]

    def _range(self, rule: _Item, n: str) -> tuple[list[_Item], int | None]:
        """A bound on the variable that follows the recurrence at once is about the recurrence."""
        for item in self._conditions_after(rule, [n]):
            texts = [token.text for token in self._cursor.tokens[item.start : item.end]]
            if (
                len(texts) == 3
                and texts[0] == n
                and texts[1] in (">", ">=")
                and texts[2].isdigit()
                and len(texts[2]) < 9
            ):
                return [item], int(texts[2]) + (texts[1] == ">")
            if texts[:3] == [n, ">=", "-"] and len(texts) == 4 and texts[3].isdigit() and len(texts[3]) < 9:
                return [item], -int(texts[3])
            reason = (
                f"a recurrence can only be given a start, as in {n} >= 3; a condition on the claim goes before 'where'"
            )
            raise self._cursor.error(reason, self._cursor.tokens[item.start])
        return [], None

    def _given(self, starts: list[_Item]) -> dict[int, Expr]:
        given: dict[int, Expr] = {}
        for item in starts:
            *terms, value = chain = self._chain(item)
            places = [as_polynomial(term.subscript) if isinstance(term, OwnTerm) else None for term in terms]
            is_plain = set(chain.operators) == {"="} and not any(map(is_placeholder, walk(value)))
            for place in places:
                if place is None or not is_plain or given.setdefault(place.constant, value) != value:
                    reason = f"give each start once, as in {self._name}(0) = 1"
                    raise self._cursor.error(reason, self._cursor.tokens[item.start])
        return given


def _is_the_usual_rule(rule: OwnTerm) -> bool:
    letter = words.SEQUENCE_ALIASES.get(rule.sequence, rule.sequence)
    p, q = pair_of(Term(letter, ZERO))
    symbols = Symbols([p, q, *rule.coefficients])
    return rule.forcing.body == ZERO and list(map(symbols.of, rule.coefficients)) == [symbols.of(p), -symbols.of(q)]
