"""The English words that tell what a formula is for, by what they show. Other languages get by on evidence alone."""

import re

from ..reading.vocabulary import word_set


def _any_of(pattern: str, tail: str = r"\b") -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern}){tail}", re.IGNORECASE)


_AT_THE_END = r"[\s,:(]*$"

# That a formula is asserted, and with no restriction
ASSERTS = _any_of(r"prove|show|claim|then|hence|thus|therefore|so|we (?:have|get|obtain)|follows")
CONCLUDES = _any_of(r"since|hence|thus|so|have|implies|then|because|noting|therefore|gives|yields", _AT_THE_END)
OPENS_A_CONCLUSION = re.compile(  # "we have" alone may stand within a premise, unless a comma has just closed one
    r"(?:\b(?:then|hence|thus|therefore|so|implies|it follows)|^\s*,\s*we)"
    r"(?:,? (?:that|also|necessarily|we|must|have|get|obtain|see|find|conclude))*[\s,:]*$",
    re.IGNORECASE,
)
GIVES_A_REASON = _any_of(r"since|because|follows|(?:holds|proving|proves) (?:by|the)|as desired")
WHERE_A_STEP = re.compile(r"[\s,(]*where (?:in )?(?:the (?:\w+ ){0,2}(?:step|line|\w*equality|equation|identity)|we)\b")
FOR_ALL = _any_of(r"(?:all|every|any|each|arbitrary)(?: [\w-]+){0,2}", _AT_THE_END)
NEW_CLAUSE = re.compile(
    r"⟹|\b(?:then|so|hence|thus|therefore|since|because|as|which|we|gives?|implies|but|while|whereas|by)\b"
    r"|\b(?:equivalently|that is)\b"
    r"|(?:\band|;)[\s,]*(?:if|for|when)\b",
    re.IGNORECASE,
)
WORDS_BESIDE_A_NAME = word_set(  # any other may make it another sequence
    "be denote denotes denoted by is are stand stands for the th nth n usual classical standard well known famous "
    "ordinary familiar original sequence sequences of and respectively number numbers term a any two arbitrary"
)
PLAIN_WORDS = WORDS_BESIDE_A_NAME | word_set(  # none of these can restrict a formula, or deny it
    "all also an as assume assuming at below but can check claim clearly conclude congruence congruences consequently "
    "corollary deduce defined each easily easy equalities equality even every finally find follow following follows "
    "formula formulas from further furthermore general get given gives has have hence here hold holds identities "
    "identity if implies in inequalities inequality integer integers it lemma let likewise moreover namely natural "
    "negative next non nonnegative note now obey obeys observe obtain odd one particular positive proposition prove "
    "recall relation relations s satisfies satisfy see series show similarly since so sum suppose that then theorem "
    "therefore these this thus to true us valid verify we when whenever where whole with yields"
)
ENGLISH = _any_of(r"the|and|we|is|that|then|where|have")

# That it is not asserted
ASKS = _any_of(
    r"solv(?:e|ing)|solutions? (?:of|to)|(?<!we )find(?! that)|determine|guess\w*|trial|ansatz|try|disprove|whether"
    r"|true or|which of|believe|tempting|(?:was|is|been) (?:claimed|asserted|stated that)|up to"
    r"|would (?:obtain|get|have|give)|(?:authors?|they|he|she) (?:state|claim|assert)\w*"
)
DENIES = _any_of(
    r"false|wrong|incorrect\w*|erroneous\w*|not(?! hard| difficult| only)|never|cannot|fails?|contradict\w+"
    r"|absurd|would|misprint|typo|instead of|of the form|impossible|mistake\w*|counterexample|solutions?"
    r"|should (?:read|be)"
)
DENIES_THE_NEXT = _any_of(
    r"(?<!or )(?<!if )not|(?:not the case|not true|false|impossible) that|(?:never|not|cannot) have", r"[\s(]*$"
)
DENIES_ITS_SUBJECT = re.compile(
    r"\s*(?:fail(?:s|ed)?|(?:is|are|was|were) (?:false|untrue|wrong|incorrect|impossible|violated)"
    r"|(?:do|does|did|is|are|was|were|can|need)? ?(?:not|n't|never) "
    r"(?:always |be )?(?:holds?|true|the case|correct|valid|satisfied|met))\b"
)
DENIES_THE_LAST = re.compile(
    r"\W*(?:but|however)?\W*(?:the correct|"
    r"(?:this|that|it) (?:\w+ ){1,3}(?:false|wrong|incorrect|not (?:true|correct)))",
    re.IGNORECASE,
)
INTRODUCES_AN_EQUATION = _any_of(
    r"(?<!satisfy )(?<!satisfies )(?:the|an|this|Diophantine) (?:equations?|system)|means(?: that)?|consider",
    _AT_THE_END,
)
SUPPOSES_ANYWHERE = _any_of(r"suppos\w+|assum\w+")
INDUCTION = _any_of(r"induct\w+|for some|holds for|true for")
EQUIVALENCE = re.compile(
    r"⟺|\b(?:iff|if and only if|only if|(?:exactly|precisely) (?:when|if)|necessary and sufficient)\b"
    r"|(?<!and it )\b(?:is|are) equivalent to|\b(?:amounts|reduces) to\b",
    re.IGNORECASE,
)
OPENS_A_LIST_OF_NO_CLAIMS = _any_of(
    r"(?:following|these) (?:\w+ ){0,3}are (?:all )?(?:equivalent|false|wrong)|TFAE|one of (?:the following|these)"
)
GOES_ON_IN_WORDS = re.compile(r" *(?:(?:plus|minus|times|divided by)\b|[-+*/^] *\d)")

# That a statement says more than its formulas
SAYS_MORE = _any_of(
    r"no|not|only|never|convers\w+|necessary|sufficient|unique\w*|exists?|(?:in)?finitely|least|\w+est|solutions?"
)
SETS_UP = _any_of(r"let|suppos\w+|assum\w+|if|when|whenever|where|for|with|given|fix|defin\w+|denot\w+")
_A_VERB = r"\s*(?:is|are|has|have|can|must|divides?)\b"
A_VERB = re.compile(_A_VERB)
SAYS_MORE_OF_IT = re.compile(rf"[\s,]*(?:(?:which|and|but|so|it|this|hence|thus) )*{_A_VERB}")
ENDS_IN_A_VERB = _any_of(r"is|are|equals|divides|by", _AT_THE_END)

# That something is assumed
ASSUMES = _any_of(
    r"let|letting|set|setting|put|putting|tak(?:e|ing)|fix|fixing|suppos\w+|assum\w+|if|when|whenever|where|for|with"
    r"|such that|since|have|case|given|provided|consider|choose|substitut\w+"
)
OPENS_A_HYPOTHESIS = _any_of(
    r"(?:let|if|when(?:ever)?|with|where|(?:such|provided|suppose|assume)(?: that)?)(?:[ ¬]+not)?", _AT_THE_END
)
SUPPOSES = _any_of(r"if|(?:suppos|assum)(?:e|ing)(?: that)?|given", _AT_THE_END)
CONDITIONAL = _any_of(r"if|iff|when|whenever|unless|provided(?: that)?|such that|for which|s\.?t", _AT_THE_END)
TRAILING_CONDITION = _any_of(r"where|for|for some|with", _AT_THE_END)
OPENS_A_CONDITION = re.compile(r"[\s,(]*(?:for|if|when|whenever|where|with|provided|given|unless|only|assum\w+)\b")
SETS_UP_THE_NEXT = _any_of(r"let(?! us)(?:[\w ,-]* and)?", _AT_THE_END)
IMPLIES = re.compile(r"\s*(?:implies\b|⟹(?!⟺))")
ENDS_IN_FROM, GIVES = _any_of("from", _AT_THE_END), re.compile(r"\s*(?:gives|yields)\b")
LISTS_CASES = _any_of(r"cases|for both|both for", _AT_THE_END)
THEN = re.compile(r"[\s,]*then\b")
OTHERWISE = _any_of(r"otherwise|else|if not")
ENDS_IN_WITH = _any_of("with", _AT_THE_END)
HOLDS_FOR = _any_of(r"(?:holds|true|valid|checked|verified) (?:for|when|if)", _AT_THE_END)
NEGATES = _any_of(r"unless|except|whether|even (?:if|when|for)|not|fails?|false|other than|neither|nor")
OPENS_A_RANGE = _any_of(r"from|starting (?:at|with)|beginning (?:at|with)|between|up to|until", _AT_THE_END)
GOES_ON = re.compile(r"[\s,]*(?:(?:and|or|to|through)\s*)?(?:\d|…|etc\b|on(?:wards?)?\b|and so on|and above)")
_NOT_WHOLE = r"(?:real|complex|(?:ir)?rational)s?"
NOT_WHOLE = _any_of(_NOT_WHOLE)
REAL_BEFORE = _any_of(rf"{_NOT_WHOLE}(?: \w+(?<! and))?", r"\s*$")
_A_REAL = rf"(?:(?:an?|any|two|fixed|arbitrary|positive|non-?\w+)\s+)*{_NOT_WHOLE}\b"
REAL_AFTER = re.compile(rf"\s*(?:(?:is|are|be|denotes?)\s+{_A_REAL}|{_A_REAL}(?!\s*$))")

# That something is assumed which is not read
RESTRICTS = _any_of(
    r"primes?|even|odd|parity|divis\w+|divides|multiples?|coprime|modulo|mod|some|exists?|large|small|squares?"
    r"|roots?|solutions?|satisf\w+|otherwise|unless|except|times|terms|factors|approx\w+|power of"
    r"|rounded|nearest|asymptotic\w*|in the limit|up to|plus|minus"
)
ASSUMES_CONVERGENCE = _any_of(
    r"(?:such that|for which|when(?:ever)?|where(?:ver)?|if|provided)(?: \w+){0,5} converge\w*\b"
    r"(?! (?:\w+ly )?(?:for|if|when|whenever|on|in)\b)"
    r"|formal\w*|indeterminates?|(?:in|within|inside) \w+ \w+ of convergence"
)
SMALL, LARGE = _any_of(r"small|close|near"), _any_of("large")
PARITY = _any_of(r"even|odd|parity|otherwise|modulo|mod")
MODULAR = re.compile(r"\b[bp]?[Mm]od(?:ulo)?\b|\\(?:mathbb|mathbf|Bbb)\s*\{?[ZF]\}?\s*(?:/|_\{?\w)")
REFERS_TO_HYPOTHESES = _any_of(
    r"assumptions?|hypothes[ie]s|(?:same|these|above) conditions|solutions?|assume that [\W\d]*holds"
    r"|as (?:in|above|before)"
)

# How long a hypothesis lasts
OF_ONE_SENTENCE = _any_of(r"if|when|whenever")
DIRECTS = re.compile(
    r"\b(?:let|letting|set|setting|put|putting|take|taking|fix|fixing|suppos\w+|assum\w+|choose)\b"
    r"|^\W*case\b",
    re.IGNORECASE,
)
EXAMPLE = _any_of(r"example|instance|e\.?g|particular|special")
IN_A_CASE = _any_of(r"if|when|for|taking|choosing", _AT_THE_END)
NEW_CASE = _any_of(
    r"assum\w+|suppos\w+|now|next|general(?:ly)?|arbitrary|otherwise|else|step|hypothesis|conversely"
    r"|(?:clear|trivial|obvious|immediate|easy)(?! to| that| from)|done"
    r"|(?:both|either|all|each|any|other|remaining) cases?"
    r"|(?:odd|even) (?:cases?|ind(?:ex|ices)|subscripts?|values?|terms?|ones?)"
    r"|case (?:\d|[ivx]+\b)"
)
ANOTHER_CASE = _any_of(r"cases?|even|odd|general\w*|arbitrary|drop\w*|no longer|return|remov\w+|relax\w*")
_STANDING = r"throughout|from now on|henceforth|in what follows|for the (?:rest|remainder) of"
STANDING = _any_of(rf"(?:we (?:\w+ ){{1,2}})?(?:{_STANDING})")
MAY_BE_STANDING = _any_of(
    rf"{_STANDING}|in th(?:is|e whole) (?:\w*section|paper|chapter|note)|always|we (?:assume|fix)"
)

# That an equation defines a letter, and how far that reaches
_DEFINED = r"defined(?! (?:as )?(?:above|before|earlier|in)\b)"
DEFINES = re.compile(
    rf"\b(?:defin(?:es?|ing)|{_DEFINED}|denot\w+|initial|recursively|generated|determined|seeds?)\b"
    rf"|\b(?:let|letting|set|setting|put|putting|write|where|consider|take|with|definition){_AT_THE_END}",
    re.IGNORECASE,
)
ANNOUNCES_A_DEFINITION = _any_of(r"(?<!by )(?<!the )definition(?! of)|defin(?:e|es|ing)|" + _DEFINED)
WEAKLY_DEFINES = _any_of(r"where|with|write|consider|take", _AT_THE_END)
EXPLAINS = _any_of(r"where|setting|with")
SUBSTITUTES = _any_of(r"letting|setting|putting|taking|substituting|choosing", _AT_THE_END)
DRAWS_A_RESULT = _any_of(r"gives?|yields?|we|in|into|shows?")
LOOKS_BACK = _any_of(r"where|here|defin\w+|denot\w+")
INTRODUCES = _any_of(
    r"let|fix|if|(?:any|every|each|all|some|an?|two|three)(?: [\w-]+){0,3}|matri(?:x|ces)", _AT_THE_END
)
SAME_RECURRENCE = _any_of(r"same (?:\w+ )?(?:recurrence|recursion|relation|rule)")

# That words describe a sequence
DESCRIBED_NEXT = re.compile(r"^\W*(?:be|denotes?|stands? for|(?:is )?the|is (?:an?|any))\b", re.IGNORECASE)
DENOTES = re.compile(r"\s*(?:denotes?|stands? for)\b")
NAMED_NEXT = re.compile(r"\s*(?:is|are|for) the\b")
NAMES_NEXT = _any_of(r"(?:numbers?|sequence)(?: (?:is |are )?denoted(?: by)?| by)?", r"[\s:(]*$")
A_SEQUENCE_NEXT = re.compile(r"\s*(?:be|denotes?)(?: [\w-]+){1,3} sequences?\b")
ANY_ONE = _any_of(r"an?|any|arbitrary|two")
NAMES_ANOTHER = re.compile(r"\b[A-Z][a-z]+|\bnumber of\b|\b(?:an?|any|arbitrary)\b")
NAMES_A_KIND = re.compile(r"(?<=\w )[A-Z][a-z]+ (?:numbers?|primes?|polynomials?)\s*$")
QUALIFIES = re.compile(
    r"[\s,]*(?:(?:with|having|whose|starting|reduced|modulo|taken)\b[^,;]*|\([^()]*\b(?:kind|order|mod|shift)[^()]*\))"
)
WORDS_BEFORE_A_RULE = word_set("with the usual standard recurrence relation convention indexing that")
GIVES_TERMS = _any_of(r"(?:start|begin)(?:s|n?ing)?|initial|seeds?|first (?:\w+ )?(?:terms|values)")
USUAL = _any_of(r"usual|standard|classical")
FROM_ZERO = re.compile(r"^[a-z]\s*(?:=|\\geq?)\s*0$")

# That letters are roots, and which is which
ROOTS = _any_of(r"roots?|zeros|zeroes|solutions")
ARE_THE_ROOTS = re.compile(
    r"\b(?:be|are|denotes?|has|with)\W+(?:(?:the|two|distinct|real|complex|respectively|positive|negative|larger"
    r"|smaller|and)\W+)*(?:roots|zeros|zeroes|solutions)\b|^\W*(?:the|its) (?:two )?(?:roots|zeros|solutions)\b",
    re.IGNORECASE,
)
SMALLER_FIRST = _any_of(r"(?:negative|smaller) and (?:the )?(?:positive|larger)")
WHICH_ROOT = re.compile(r"\s*(?:is|being) (?:the )?(?:(?P<larger>positive|larger|greater|dominant)|negative|smaller)\b")
GOLDEN = _any_of(r"golden|as (?:above|before|in)")

# What a bracket means
INTEGER_PART = re.compile(r"(?:greatest|largest) integer|integer part|integral part|\bfloor\b")
RESIDUE_SYMBOL = re.compile(
    r"Legendre|Jacobi.{0,3}(?:[Ss]ymbol|character)|Kronecker symbol|quadratic (?:residue|reciprocity)"
)
