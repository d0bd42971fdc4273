"""Seeded random expressions, rich in the things that trouble a prover."""

PAIRS = ["1, 0", "0, 0", "2, 1", "3, 2", "-2, 1", "0, -1", "2, 2", "p, 0", "p, -1", "2, m", "m, 1"]
BASES = ["2", "(-1)", "0", "q", "p", "(1/2)", "F(m)", "m", "(m-1)", "(q-1)"]


def affine(random, names):
    chosen = random.sample(names, min(len(names), random.choice([1, 1, 2])))
    parts = [f"{random.choice([1, 1, 1, 2, -1])}*{name}" for name in chosen]
    return f"({' + '.join(parts)} + {random.choice([0, 0, 0, 1, -1, 2, -2, -4])})"


def factor(random, names):
    place = affine(random, names)
    return random.choice(
        [
            f"{random.choice('FLUVJP')}({place})",
            f"{random.choice('UV')}({place}, {random.choice(PAIRS)})",
            f"{random.choice(BASES)}^{place}",
            place,
            f"binomial({place}, {random.randrange(4)})",
            f"sum({random.choice(['F(c)', 'U(c)', '(-1)^c'])}, c, 0, {random.randrange(3)})",
        ]
    )


def expression(random, names, depth=2):
    kind = random.choice(["factor", "product", "add", "sum", "sum", "binomial", "quotient"] if depth else ["factor"])
    if kind == "factor":
        return factor(random, names)
    if kind == "product":
        return f"{factor(random, names)}*{expression(random, names, depth - 1)}"
    if kind == "add":
        return f"({factor(random, names)} - {expression(random, names, depth - 1)})"
    if kind == "quotient":
        return f"({expression(random, names, depth - 1)}/{random.choice(['m', 'F(m)', '(n-2)', 'q', 'U(m)'])})"
    i, outer = "ik"[depth - 1], names[-1]
    body = expression(random, [*names, i], depth - 1)
    if kind == "sum":
        low, high = (
            random.choice(["0", "1", "3", affine(random, names)]),
            random.choice([outer, affine(random, names)]),
        )
        return f"sum({body}, {i}, {low}, {high})"
    row = random.choice(["N, I", "N+I, 2*I", "N-I, I", "N+1, 2*I+1", "N-I-1, I", "2*N, N+I", "N, 3*I", "N-1, I-1"])
    low = f"-{outer}" if row.startswith("2*N") else random.choice("0012")
    row = row.replace("N", outer).replace("I", i)
    return f"sum(binomial({row})*{body}, {i}, {low}, {outer} - {random.choice('0001')})"
