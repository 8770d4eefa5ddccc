"""Random well-typed Coq expressions, with few variable names so that they hide each other."""

import re

NAMES = ["x", "x0", "x'", "t", "f", "t_1"]
GIVEN = """
Definition five := 5. Definition yes := true. Definition some := Some 2. Definition three_numbers := [2; -1; 3].
Definition couple := (4, -2). Definition once (f : Z -> Z) (z : Z) := f z - 1. Definition mix (a b : Z) := 2 * a - b.
Definition scaled (k : Z) := let d := k + k in if 0 <? k then Z.add d else fun z => d - z.
"""
LEAVES = {
    "Z": ["five", "0", "1", "(-3)"],
    "B": ["yes", "false"],
    "L": ["three_numbers", "(@nil Z)"],
    "O": ["some", "(@None Z)"],
    "P": ["couple"],
    "F": ["Z.opp", "(mix 1)"],
    "G": ["mix", "Z.sub", "scaled"],
    "H": ["[Z.abs; mix 3]"],
}
TYPES = {"Z": "Z", "B": "bool", "L": "list Z", "O": "option Z", "P": "(Z * Z)%type", "F": "Z -> Z"}
# <Z> is an expression of that type, and <Z|aF> one in which the variable $a has the type F. T is the type asked for.
ANY_TYPE = [
    "if <B> then <T> else <T>",
    *(f"let $a : {name} := <{kind}> in <T|a{kind}>" for kind, name in TYPES.items()),
    "match <L> with [] => <T> | $a :: $b => <T|aZbL> end",
    "match <L> with [$a; $b] => <T|aZbZ> | _ => <T> end",
    "match <O> with Some $a => <T|aZ> | None => <T> end",
    "let '($a, $b) := <P> in <T|aZbZ>",
    "match length <L> with O => <T> | S $a => let $a := Z.of_nat $a in <T|aZ> end",
]
RULES = {
    "Z": [
        *(f"<Z> {operator} <Z>" for operator in ["+", "-", "/", "mod"]),
        *["<F> <Z>", "<G> <Z> <Z>", "once <F> <Z>", "snd <P>", "nth 1 <L> <Z>", "zsum <L>"],
        *["fold_left <G> <L> <Z>", "fold_right <G> <Z> <L>", "loop 2 (fun $a => <B|aZ>) <F> <Z>"],
    ],
    "B": ["<Z> <? <Z>", "<B> && <B>", "<B> || <B>", "negb <B>", "existsb (fun $a => <B|aZ>) <L>"],
    "L": ["<Z> :: <L>", "<L> ++ <L>", "map <F> <L>", "scan <G> <L> <Z>", "map (fun $a : Z -> Z => $a <Z|aF>) <H>"],
    "O": ["Some <Z>", "find (fun $a => <B|aZ>) <L>"],
    "P": ["(<Z>, <Z>)"],
    "F": ["fun $a : Z => <Z|aZ>", "<G> <Z>", "once <F>", "memo <F>", "nth 1 <H> <F>"],
    "G": ["fun $a $b : Z => <Z|aZbZ>", "fun $a : Z => <F|aZ>"],
    "H": ["map <G> <L>", "<F> :: <H>"],
}


def expression(source, kind, depth, scope):
    if depth == 0 or source.random() < 0.1:
        variables = [name for name, of in scope.items() if of == kind]
        return source.choice(variables if variables and source.random() < 0.8 else LEAVES[kind])
    rule = source.choice(ANY_TYPE if source.random() < 0.35 else RULES[kind])
    names = dict(zip("ab", source.sample(NAMES, 2), strict=True))

    def filled(hole):
        inner = scope | {names[variable]: of for variable, of in re.findall("(.)(.)", hole[2] or "")}
        return expression(source, kind if hole[1] == "T" else hole[1], depth - 1, inner)

    text = re.sub(r"\$(.)", lambda variable: names[variable[1]], rule)
    return "(" + re.sub(r"<([A-Z])(?:\|(\w+))?>", filled, text) + ")"
