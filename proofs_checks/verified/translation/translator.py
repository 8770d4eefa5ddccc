"""From Coq's JSON extraction to Python.

Coq's functions are pure and total, so the order of evaluation does not matter. Each Python variable has a name of its
own and is set once, so no closure sees a later value. A definition takes its leading arguments at once, and a function
that is passed as a value takes them one by one.
"""

import json
import re
from collections.abc import Mapping, Sequence
from itertools import count
from string import Formatter
from typing import Any

from .primitives import CONSTRUCTORS, IMPORTS, NUMERALS, PRIMITIVES

Node = dict[str, Any]
Term = tuple[Node, dict[str, str]]
"""An expression of Coq, and the Python for each variable in its scope."""
_GLOBAL = {"expr:global", "expr:constructor", "pat:constructor", "decl:term", "fixgroup:item"}


class TranslationError(Exception):
    """The code is outside the subset that is translated."""


def translate(extracted: Mapping[str, str], module: str, roots: Sequence[str]) -> str:
    """Python that defines the roots of this Coq module. `extracted` has the JSON text of each module."""
    translator = _Translator(extracted)
    for root in roots:
        translator.export(f"{module}.{root}", root)
    return "\n\n\n".join([IMPORTS, *translator.blocks.values()]) + "\n"


def _known(text: str) -> Term:
    return {"what": "expr:rel", "name": "x"}, {"x": text}


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for line in lines]


class _Translator:
    """A method that takes `out` returns a Python expression, and adds to `out` the statements that it needs."""

    def __init__(self, extracted: Mapping[str, str]) -> None:
        self.definitions: dict[str, Node] = {}
        self.constructors = dict(CONSTRUCTORS)
        self.names: dict[str, str] = {}  # of the definitions that are translated
        self.blocks: dict[str, str] = {}
        self.numbers, self.current, self.depth = count(), "", 0
        for module, text in extracted.items():
            self.read(module, text)

    def read(self, module: str, text: str) -> None:
        def declare(node: Node) -> Node:
            if (node.get("what") in _GLOBAL or "argtypes" in node) and "." not in node["name"]:
                node["name"] = f"{module}.{node['name']}"
            if node.get("what") in ("decl:term", "fixgroup:item"):
                self.definitions[node["name"]] = node
            for constructor in node.get("constructors", []) if module != "BinNums" else []:
                short = constructor["name"].rpartition(".")[2].removeprefix("Coq_")
                tag = [repr(short)] if len(node["constructors"]) > 1 else []
                places = range(len(constructor["argtypes"]))
                build = "(" + " ".join(f"{part}," for part in tag + [f"{{{place}}}" for place in places]) + ")"
                fields = [f"{{0}}[{len(tag) + place}]" for place in places]
                test = f"{{0}}[0] == {tag[0]}" if tag else "True"
                self.constructors.setdefault(constructor["name"], (build, test, fields))
            return node

        json.loads(text, object_hook=declare)

    def export(self, name: str, python: str) -> None:
        kind, arity = self.definitions[name]["type"], 0
        while kind["what"] == "type:arrow":
            kind, arity = kind["right"], arity + 1
        self.block({"what": "expr:global", "name": name}, arity, python, "")

    def block(self, body: Node, arity: int, python: str, name: str) -> None:
        """A function of the Python module. A constant is a function that is called once."""
        out, outer = list[str](), (self.numbers, self.current, self.depth)
        self.numbers, self.current, self.depth = count(), name, 0
        self.define((body, {}), [], arity, out, python)
        if name and self.definitions[name]["what"] == "fixgroup:item":
            out = ["@recursive", *out, "    yield"]
        self.blocks[python] = "\n".join(out if arity else [*out, f"{python} = {python}()"])
        self.numbers, self.current, self.depth = outer

    def declared(self, name: str) -> tuple[str, int]:
        """The Python name of a definition, and its number of arguments. It is translated on first use."""
        body = self.definitions[name]["value"]
        arity = len(body["argnames"]) if body["what"] == "expr:lambda" else 0
        if name not in self.names:
            python = re.sub(r"\W", "_", name.replace(".coq_", "."), flags=re.ASCII)
            while python in self.names.values():
                python += "_"
            self.names[name] = python
            self.block(body, arity, python, name)
        elif self.names[name] not in self.blocks and (name, 1) != (self.current, self.depth):
            raise TranslationError(f"{name} is mutually recursive, or calls itself under a lambda")
        return self.names[name], arity

    def fresh(self, hint: str = "t") -> str:
        return f"{re.sub('[^a-z]', '', hint) or 't'}_{next(self.numbers)}"

    def atom(self, text: str, out: list[str], hint: str = "t") -> str:
        """An expression that is cheap to repeat."""
        if re.fullmatch(r"\w+(\[\d+\])*|\(-?\d+\)", text):
            return text
        out.append(f"{(name := self.fresh(hint))} = {text}")
        return name

    def define(self, term: Term, given: list[Term], arity: int, out: list[str], name: str = "") -> str:
        """A function of `arity` arguments, which applies the term to `given` and then to those."""
        hints = term[0].get("argnames", []) + ["t"] * arity
        name, parameters, body = name or self.fresh("f"), list(map(self.fresh, hints[:arity])), list[str]()
        self.depth += 1
        body.append(f"return {self.value(term, given + list(map(_known, parameters)), body)}")
        self.depth -= 1
        out += [f"def {name}({', '.join(parameters)}):", *_indented(body)]
        return name

    def function(self, term: Term, arity: int, out: list[str]) -> str:
        if term[0]["what"] in ("expr:lambda", "expr:global"):
            return self.define(term, [], arity, out)
        curried = self.atom(self.value(term, [], out), out)
        return curried if arity == 1 else self.define(_known(curried), [], arity, out)

    def value(self, term: Term, arguments: list[Term], out: list[str]) -> str:
        """The term, applied to the arguments."""
        node, scope = term
        match node:
            case {"what": "expr:apply"}:
                return self.value((node["func"], scope), [(part, scope) for part in node["args"]] + arguments, out)
            case {"what": "expr:lambda", "argnames": []}:
                return self.value((node["body"], scope), arguments, out)
            case {"what": "expr:lambda", "argnames": [name, *rest]}:
                if not arguments:
                    return self.define(term, [], 1, out)
                first = self.atom(self.value(arguments[0], [], out), out, name)
                return self.value((node | {"argnames": rest}, scope | {name: first}), arguments[1:], out)
            case {"what": "expr:let", "name": name}:
                bound = self.atom(self.value((node["nameval"], scope), [], out), out, name)
                return self.value((node["body"], scope | {name: bound}), arguments, out)
            case {"what": "expr:global", "name": name} if name in PRIMITIVES or name in self.definitions:
                text, arguments = self.call(term, arguments, out)
            case {"what": "expr:rel"}:
                text = scope[node["name"]]
            case {"what": "expr:constructor"}:
                text = self.build(node["name"], [self.value((part, scope), [], out) for part in node["args"]])
            case {"what": "expr:case"}:
                text = self.choose(node, scope, out)
            case _:
                raise TranslationError(f"{self.current} has an {node['what']} {node.get('name', '')}")
        return text + "".join(f"({self.value(argument, [], out)})" for argument in arguments)

    def call(self, term: Term, arguments: list[Term], out: list[str]) -> tuple[str, list[Term]]:
        """A call of a definition or a primitive, and the arguments that are left over."""
        name = term[0]["name"]
        if (template := PRIMITIVES.get(name)) is None:
            python, arity = self.declared(name)
            places = ", ".join(f"{{{place}}}" for place in range(arity))
            template = f"(yield ({places},))" if name == self.current else f"{python}({places})" if arity else python
        uses = [(int(place), kind) for _, place, kind, _ in Formatter().parse(template) if place]
        kinds, texts = dict(sorted(uses)), []
        if len(arguments) < len(kinds):
            given = [_known(self.atom(self.value(argument, [], out), out)) for argument in arguments]
            return self.define(term, given, 1, out), []
        for (place, kind), argument in zip(kinds.items(), arguments, strict=False):
            text = self.function(argument, int(kind), out) if kind else self.value(argument, [], out)
            texts.append(self.atom(text, out) if uses.count((place, kind)) > 1 else text)
        text = re.sub(r":\d}", "}", template).format(*texts)
        return self.atom(text, out) if name == self.current else text, arguments[len(kinds) :]

    def build(self, name: str, parts: list[str]) -> str:
        if name not in NUMERALS:
            return self.constructors[name][0].format(*parts)
        (factor, offset), [part] = NUMERALS[name], parts or ["0"]
        if part.isdigit():
            return str(number) if (number := factor * int(part) + offset) >= 0 else f"({number})"
        return part if (factor, offset) == (1, 0) else f"({factor} * {part} + {offset})"

    def choose(self, node: Node, scope: dict[str, str], out: list[str]) -> str:
        """Coq has checked that some case applies, so the last needs no test."""
        subject, cases = self.value((node["expr"], scope), [], out), []
        if node["cases"][0]["pat"].get("name") not in ("Datatypes.Coq_true", "Datatypes.Coq_false"):
            subject = self.atom(subject, out)
        for case in node["cases"]:
            pattern, body = case["pat"], list[str]()
            if pattern["what"] != "pat:constructor":
                test, fields, names = "True", ["{0}"], [pattern.get("name", "_")]
            elif pattern["name"] in self.constructors:
                (_, test, fields), names = self.constructors[pattern["name"]], pattern["argnames"]
            else:
                raise TranslationError(f"{self.current} matches on {pattern['name']}")
            named = [(name, field) for name, field in zip(names, fields, strict=True) if name != "_"]
            inner = scope | {name: self.atom(field.format(subject), body, name) for name, field in named}
            cases.append((test.format(subject), body, self.value((case["body"], inner), [], body)))
        *tested, (_, last_body, last) = cases
        if not any(body for _, body, _ in tested) and not (tested and last_body):
            out += last_body
            return "(" + "".join(f"{text} if {test} else " for test, _, text in tested) + f"{last})" if tested else last
        result = self.fresh()
        for place, (test, body, text) in enumerate(cases):
            head = "else:" if place == len(tested) else f"{'elif' if place else 'if'} {test}:"
            out += [head, *_indented([*body, f"{result} = {text}"])]
        return result
