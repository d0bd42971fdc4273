"""What TeX would typeset is checked, and what it would not is left out."""

import pytest

from .texts import FALSE, filled, outcome, paper

ON_AND_OFF = r"\newif\ifon\ontrue \newif\ifoff \def\one{1}\def\uno{1}\def\two{2}\def\nothing{}"


@pytest.mark.parametrize(
    ("holds", "fails"),
    [
        (r"\ifon", r"\ifoff"),
        (r"\if00", r"\if01"),
        (r"\if1\one", r"\if1\two"),
        (r"\ifx\one\uno", r"\ifx\one\two"),
        (r"\ifx\absent\undefined", r"\ifx\one\undefined"),
        (r"\ifnum\two>1", r"\ifnum\one=2"),
        (r"\ifodd\one", r"\ifodd\two"),
        (r"\ifdefined\one", r"\ifdefined\absent"),
        (r"\ifcsname one\endcsname", r"\ifcsname absent\endcsname"),
        (r"\unless\ifoff", r"\unless\ifon"),
    ],
)
def test_a_conditional_takes_one_branch(audited, holds, fails):
    for question, meant in ((holds, "proved"), (fails, "refuted")):
        assert outcome(audited(paper(question + r" @T \else @F \fi", ON_AND_OFF))) == meant


@pytest.mark.parametrize(
    ("holds", "fails"),
    [
        (r"\ifthenelse{\equal{\one}{1}}", r"\ifthenelse{\equal{\one}{2}}"),
        (r"\ifthenelse{\boolean{on} \AND \NOT \boolean{off}}", r"\ifthenelse{\boolean{off} \OR \two < 1}"),
        (r"\newtoggle{t}\toggletrue{t}\iftoggle{t}", r"\newtoggle{t}\iftoggle{t}"),
        (r"\newbool{b}\setbool{b}{true}\ifbool{b}", r"\notbool{on}"),
        (r"\ifdef{\one}", r"\ifundef{\one}"),
        (r"\ifstrempty{}", r"\ifstrempty{a}"),
        (r"\ifdefempty{\nothing}", r"\ifdefstring{\one}{2}"),
        (r"\ifnumless{1}{\two}", r"\ifnumcomp{1}{>}{\two}"),
        (r"\IfFileExists{a.tex}", r"\IfFileExists{absent.tex}"),
    ],
)
def test_a_test_with_arguments_takes_one_of_them(audited, holds, fails):
    for question, meant in ((holds, "proved"), (fails, "refuted")):
        assert outcome(audited(paper(question + "{@T}{@F}", ON_AND_OFF))) == meant


@pytest.mark.parametrize(
    ("preamble", "body", "meant"),
    [
        ("", r"\ifcase 1 @F \or @T \or @F \else @F \fi", "proved"),
        ("", r"\iffalse \ifx ab @F \else @F \fi @F \fi @T", "proved"),
        (r"\ifdefined\loaded \expandafter\endinput \fi \def\loaded{}", "@F", "refuted"),
        ("", r"\ifnum\value{page}>3 @F \fi @T", "doubtful proved warning"),
        (r"\newenvironment{scrap}{\comment}{\endcomment}", "\\begin{scrap}\n@F\n\\end{scrap}\n@T", "proved"),
        (r"\excludecomment{scrap}", "\\begin{scrap}\n@F\n\\end{scrap}\n@T", "proved"),
        (r"\includecomment{kept}", "\\begin{kept}\n@F\n\\end{kept}", "refuted"),
        (r"\NewEnviron{scrap}{}", r"\begin{scrap} @F \end{scrap} @T", "proved"),
        (r"\NewEnviron{kept}{\textbf{Note.} \BODY}", r"\begin{kept} @F \end{kept}", "refuted"),
        (r"\DefineVerbatimEnvironment{src}{Verbatim}{}", "\\begin{src}\necho $a\n\\end{src}\n@F", "refuted"),
        ("", rf"\sout{{${FALSE}$}} @T", "proved"),
        ("", r"\includepdf[pages=-]{appendix.pdf} @T", "proved warning"),
    ],
)
def test_only_what_is_typeset_is_checked(audited, preamble, body, meant):
    assert outcome(audited(paper(body, preamble))) == meant


@pytest.mark.parametrize(
    ("definition", "square"),
    [
        (r"\def\sq(#1,#2){#1_{#2}^2}", r"\sq(F,n)"),
        (r"\def\sq#1\stop{#1^2}", r"\sq F_n\stop"),
        (r"\NewDocumentCommand\pow{O{2} m}{F_{#2}^{#1}}", r"\pow{n}"),
        (r"\NewDocumentCommand\pow{s m}{F_{#2}\IfBooleanT{#1}{^2}}", r"\pow*{n}"),
        (r"\NewDocumentCommand\pow{m o}{F_{#1}\IfNoValueF{#2}{^{#2}}}", r"\pow{n}[2]"),
        (r"\NewDocumentCommand\sq{r()}{F_{#1}^2}", r"\sq(n)"),
        (r"\DeclarePairedDelimiterX\prodof[2]{(}{)}{#1 \cdot #2}", r"\prodof*{F_n}{F_n}"),
    ],
)
def test_a_macro_gets_its_arguments(audited, definition, square):
    found = audited(paper(f"$$F_{{2n+1}} = F_{{n+1}}^2 + {square} = F_{{n+1}}^2 - {square}$$", definition))
    assert outcome(found) == "proved refuted"


@pytest.mark.parametrize(
    ("preamble", "body", "meant"),
    [
        ("", r"\subfile{part/sub}", "refuted"),
        ("", r"\includestandalone[mode=tex]{part/sub}", "refuted"),
        ("", r"\import{part/}{inputs}", "refuted"),
        ("", r"\subimport*{part/}{inputs.tex}", "refuted"),
        ("", r"\input{part/inputs}", "proved"),
        ("", r"\InputIfFileExists{part/inner}{}{@T}", "refuted"),
        ("", r"\InputIfFileExists{absent}{@F}{@T}", "proved"),
        (r"\includeonly{inner}", r"\include{inner}\include{part/inner}", "proved"),
        ("", r"\subfile{absent} @T", "proved warning"),
    ],
)
def test_includes(audited, tmp_path, preamble, body, meant):
    (tmp_path / "part").mkdir()
    files = {
        "inner.tex": "@T",
        "part/inner.tex": "@F",
        "part/inputs.tex": r"\input{inner}",
        "part/sub.tex": "\\documentclass[../a]{subfiles}\n\\begin{document}\n@F\n\\end{document}\n@T",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(filled(text))
    assert outcome(audited(paper(body, preamble))) == meant


def test_a_class_beside_the_document_gives_its_macros(audited, tmp_path):
    (tmp_path / "own.cls").write_text(r"\LoadClass{article}\newcommand\fib[1]{F_{#1}}")
    assert outcome(audited(paper(r"$$\fib{2n} = \fib{n}^2$$").replace("article", "own"))) == "refuted"


SCALED = r"$$F_{2n+1} = F_n^2 + \s F_{n+1}^2$$"  # true if \s is 1


@pytest.mark.parametrize(
    ("preamble", "body", "meant"),
    [
        (r"\def\s{2}\newenvironment{e}{\def\s{1}}{}", rf"\begin{{e}}{SCALED}\end{{e}}{SCALED}", "proved refuted"),
        (r"\def\s{2}\newenvironment{e}[1]{\gdef\s{#1}}{}", rf"\begin{{e}}{{1}}\end{{e}}{SCALED}", "proved"),
        (
            r"\def\s{2}\newenvironment{e}{\begin{center}}{\end{center}}",
            rf"\begin{{theorem}}\def\s{{1}}\begin{{e}}\end{{e}}\end{{theorem}}{SCALED}",
            "refuted",
        ),
        (r"\def\s{2}\newenvironment{e}{\def\s{1}\gdef\t{}}{}", rf"\begin{{e}}\end{{e}}{SCALED}", "refuted"),
        (r"\def\s{2}\newenvironment{e}{\gdef\s{1}}{\gdef\s{2}}", rf"\begin{{e}}\end{{e}}{SCALED}", "refuted"),
        (r"\def\s{2}\def\set{\global\def\s{1}}\newenvironment{e}{\set}{}", rf"\begin{{e}}\end{{e}}{SCALED}", "proved"),
        (r"\def\s{1}\newenvironment{e}{\def\s{2}\[}{\]}", rf"\begin{{e}} x \end{{e}}{SCALED}", "proved"),
        (r"\def\s{1}", rf"\subfile{{part}}{SCALED}", "proved"),
        (r"\def\main{}", r"\input{chapter}", "refuted"),
        (r"\def\a{1}\edef\s#1{\a #1}\def\a{2}", SCALED, "proved"),
        (r"\newif\ifs\newenvironment{e}{\strue}{\sfalse}", r"\begin{e}\end{e}\ifs @F\fi", "doubtful warning"),
        (r"\newcounter{k}\newtheorem{t}[k]{T}", r"\begin{t}\end{t}\ifnum\value{k}>0 @F\fi", "doubtful warning"),
        (r"\usepackage{xcolor}", r"\ifdefined\colorbox @F\fi", "doubtful warning"),
        (r"\def\({\left(}\def\){\right)}", r"$$F_{2n+1} - F_n^2 = \(F_n + F_{n-1}\)^2$$", "proved"),
        (r"\renewcommand\binom[2]{\left[{#1 \atop #2}\right]_F}", r"$$\binom{n}{1} F_n = n F_n$$ @T", "proved"),
    ],
)
def test_a_definition_holds_where_tex_has_it_hold(audited, tmp_path, preamble, body, meant):
    (tmp_path / "part.tex").write_text(r"\documentclass[a]{subfiles}\begin{document}\def\s{2}\end{document}")
    (tmp_path / "chapter.tex").write_text(
        filled(r"\ifx\main\undefined\begin{document}\fi \ifx\main\undefined\end{document}\fi @F")
    )
    assert outcome(audited(paper(body, preamble))) == meant


@pytest.mark.parametrize(
    ("preamble", "argument", "meant"),
    [
        (r"\newenvironment{e}{\href{a.html}{Note}: }{}", "", "refuted"),
        (r"\newenvironment{e}{\setbox0=\hbox{Note}\box0}{}", "", "refuted"),
        (r"\newenvironment{e}{\setbox0=\vbox\bgroup}{\egroup\shown}\def\shown{\fbox{\box0}}", "", "refuted"),
        (r"\newenvironment{e}{\setbox0=\vbox\bgroup}{\egroup}", "", ""),
        (r"\newenvironment{e}{\setbox0=\hbox{Note}\bgroup}{\egroup}", "", "refuted"),
        (r"\newenvironment{e}{\global\setbox0=\vbox\bgroup}{\egroup}", "", "doubtful warning"),
        (r"\NewEnviron{e}[1]{\ifthenelse{\equal{#1}{show}}{\BODY}{}}", "{show}", "refuted"),
        (r"\NewEnviron{e}[1]{\ifthenelse{\equal{#1}{show}}{\BODY}{}}", "{hide}", ""),
        (r"\NewDocumentEnvironment{e}{m +b}{\ifstrequal{#1}{show}{#2}{}}{}", "{show}", "refuted"),
        (r"\NewEnviron{e}{\global\let\saved\BODY}", "", "doubtful warning"),
    ],
)
def test_an_environment_hides_only_what_its_code_hides(audited, preamble, argument, meant):
    assert outcome(audited(paper(rf"\begin{{e}}{argument} @F \end{{e}}", preamble))) == meant


@pytest.mark.parametrize(
    ("body", "meant"),
    [
        (r"\iffalse \ifpdf{a}\fi @F \fi @T", "proved"),
        ("\\if0\n\n@F\\fi @T", "proved"),
        (r"\ifoot[a]{b} @F", "refuted"),
        ("\\long\\def\\cut#1\\endcut{} \\cut a\n\n@F \\endcut @T", "proved"),
        (rf"\[ \boxed{{{FALSE}}} \quad \text{{\href{{a.html}}{{(Lucas)}}}} \]", "refuted"),
        (rf"\[ \boxed{{{FALSE} \ifpdf + 1 \fi}} \]", "warning"),
        (r"\[ F_{2n+1} = F_n\phantom{.}F_n + F_{n+1}^2 \footnote{For a proof see Lucas.} \]", "proved"),
        (r"\[ F_{2n} = F_n \footnote{For $n = 1$ this is old.} \] @T", "proved"),
        ("\\def\\a{\\ifnum\\a}\\a\n\n@F", "warning warning doubtful"),
    ],
)
def test_what_only_looks_like_a_conditional_or_like_code(audited, body, meant):
    assert outcome(audited(paper(body))) == meant
