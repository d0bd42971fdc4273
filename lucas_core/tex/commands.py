"""The one table of what the commands and environments of LaTeX, amsmath and mathtools do to a formula."""


def _commands(names: str) -> frozenset[str]:
    return frozenset(f"\\{name}" for name in names.split())


def _table(rows: dict[str, str], prefix: str = "\\") -> dict[str, str]:
    return {prefix + name: value for value, names in rows.items() for name in names.split()}


# What is left of layout.
ROW, GAP, TEXT, OPENING_BAR, CLOSING_BAR = "\\\\", r"\quad", r"\text", r"\left|", r"\right|"
UNDER_A_CONDITION = r"\overset{condition}"  # a sign with one written on it

# The arguments of a command, a letter each: * an optional star, [ an optional argument, { one that is dropped.
INVISIBLE = _table(
    {
        "": "big Big bigg Bigg bigm Bigm biggm Biggm middle displaystyle textstyle scriptstyle limits nolimits "
        "nonumber notag allowbreak nobreak negthinspace negmedspace negthickspace qedhere qed blacksquare square Box "
        "rm it relax mathstrut strut displaylimits footnotemark hline",
        "{": "label vphantom raisetag index",
        "*{": "vspace",
        "[": "displaybreak MoveEqLeft",
        "[{": "color",
    }
)
THIN_SPACES = _commands(", : ! > thinspace medspace enspace enskip space thickspace") | {"\xa0"}
SPACES = THIN_SPACES | {r"\;", "\\ ", "~"}
WIDE_SPACES = _table(
    {
        "": "quad qquad hfill hfil",
        "*{": "hspace",
        "{": "mspace ref eqref cref Cref autoref",
        "[{": "cite",
    }
)
MEASURED_SPACES = _commands("kern mkern hskip mskip")
ROW_ENDS = _commands("\\ cr newline")
# These only decorate the argument that follows those listed.
WRAPPERS = _table(
    {
        "": "boxed Aboxed lefteqn shoveleft shoveright mathop mathord mathrel mathbin underbrace overbrace",
        "[": "smash mathclap mathllap mathrlap cramped smashoperator",
        "[[": "underbracket overbracket",
        "[{": "textcolor",
    }
)
LABELLED = _table({"_": "underbrace underbracket", "^": "overbrace overbracket"})
CANCELLING = _commands("cancel bcancel xcancel")  # a factor is still there, but an equation is struck out
EMPHASIS = _commands("underline fbox mathbf bm boldsymbol hl")  # on a letter they make another letter
STACKS = _commands("overset underset stackrel")
OPENING = _commands("left mleft bigl Bigl biggl Biggl")
CLOSING = _commands("right mright bigr Bigr biggr Biggr")
BARS = _commands("vert lvert rvert") | {"|"}
WORDS = _commands("text textrm textit textbf textsf textup textnormal textsc texttt textsl emph mbox hbox")
BETWEEN_ROWS = _commands("intertext shortintertext")
NEGATED = {"=": r"\ne", r"\equiv": "≢", "≡": "≢", r"\in": r"\notin"} | dict.fromkeys([*BARS, r"\mid", "∣"], r"\nmid")
# How many arguments these take, whose content is mathematics.
ARGUMENTS = dict.fromkeys(_commands("frac dfrac tfrac cfrac binom dbinom tbinom"), 2) | dict.fromkeys(
    _commands("sqrt pmod overline underline hat bar tilde boxed"), 1
)
# "~" stands for any relation about which nothing can be proved.
RELATIONS = {sign: sign for sign in ("=", "<", ">", "≡", "≢", "≟", ":=", "=:")} | _table(
    {
        "=": "＝",
        ":=": r"\coloneq \coloneqq \triangleq \defeq ≔",
        "=:": r"\eqqcolon \eqcolon",
        "<=": r"\le \leq \leqslant \leqq ≤ ⩽",
        ">=": r"\ge \geq \geqslant \geqq ≥ ⩾",
        "<": r"\lt",
        ">": r"\gt",
        "!=": r"\ne \neq ≠",
        "≡": r"\equiv",
        "|": r"\mid ∣",
        "∤": r"\nmid ∤",
        "in": r"\in ∈",
        "≟": UNDER_A_CONDITION,
        "~": r"\approx \cong \sim \simeq \to \rightarrow \mapsto \propto \notin \subset \subseteq \doteq \ll \gg ≈",
    },
    prefix="",
)

# The arguments of an environment that only lays rows out. Those of the first table also start a display.
DISPLAYS = _table(
    {
        "": "equation align flalign xalign gather multline eqnarray subeqnarray displaymath math",
        "[": "dmath",
        "{": "alignat xalignat xxalignat",
        "[{": "IEEEeqnarray empheq",
    },
    prefix="",
)
ROWS = DISPLAYS | _table(
    {"": "subequations split", "[": "aligned gathered lgathered rgathered", "[[": "multlined", "[{": "alignedat array"},
    prefix="",
)
# Each grid, by the name that it has once its layout is gone.
GRIDS = _table(
    {
        "cases": "cases dcases rcases drcases",
        "pmatrix": "pmatrix bmatrix psmallmatrix bsmallmatrix",
        "matrix": "matrix smallmatrix",
        "vmatrix": "vmatrix vsmallmatrix",
        "subarray": "subarray",
    },
    prefix="",
)
