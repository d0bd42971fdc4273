"""Going through a document's statements in order, and noting those that give a letter a meaning."""

from contextlib import suppress

from ...errors import ClaimError
from ...limits import limited
from ..notation import uses_in
from ..statements import Statement
from .customs import customs, families_in, macro_guess
from .defining_equations import learn_from_equation
from .descriptions import learn_from_words, learn_roots
from .entries import Entries
from .glossary import Glossary


class Learner:
    def __init__(self, statements: list[Statement], words: str) -> None:
        """`words` is all the text of the document."""
        self.glossary = Glossary()
        macros = {use.key for each in statements for use in uses_in(each.trees) if use.form == "MACRO"}
        guesses = [*customs(families_in(words)), *map(macro_guess, sorted(macros))]
        self.glossary.customs = {each.key: each for each in guesses}
        self._entries = Entries(statements, self.glossary)

    def learn(self, statement: Statement) -> None:
        with suppress(ClaimError), limited(None):
            if statement.is_lone:
                learn_from_words(statement, self._entries)
            learn_roots(statement, self._entries)
            if statement.is_equation and not statement.defines and not statement.passage.is_heading:
                learn_from_equation(statement, self._entries)
