"""The layout of every command's help: an example, its own arguments, its exit statuses, and how files are read."""

import argparse
import shutil
import textwrap
from difflib import get_close_matches
from types import ModuleType
from typing import Any

from proofs_checks.layout import plain

READING = "reading FILE"
"""The title of the group of options that comes last."""
EXITS = "0 proved, 1 refuted, 2 unusable input or usage, 3 undecided, 4 a fault in nsw"

_EXAMPLES = {
    "solve": "nsw solve values.csv --weights 2,1,1 -o certificate.json",
    "check": "nsw solve values.csv -o certificate.json\nnsw check certificate.json --instance values.csv",
    "optimum": "nsw optimum values.csv --time-limit 60",
    "validate": '# answer.json holds {"allocation": [[0, 2], [1]]}\nnsw validate values.csv answer.json',
    "conform": (
        '# solver.py reads {"values": [[4, 1], [8, 1]], "weights": [2, 1], "seed": 7}\n'
        '# on standard input, and prints {"allocation": [[0], [1]]}\n'
        "nsw conform -- python3 solver.py"
    ),
    "vectors": "nsw vectors my-vectors",
    "audit": "nsw audit --html audit.html",
}
_OTHER_EXITS = {
    "conform": (
        "0 nothing found within the budget, 1 refuted, or a crash, a hang or unreadable output of the program, "
        "2 usage, 3 undecided, 4 a fault in nsw"
    ),
    "vectors": "0 the files are written, 2 they cannot be, or wrong usage, 4 a fault in nsw",
    "audit": (
        "0 no check failed, which is not a proof: each claim has its own verdict, 1 a claim is refuted, 2 usage, "
        "3 undecided, or Coq is missing or fails, 4 a fault in nsw"
    ),
}


class CommandParser(argparse.ArgumentParser):
    """The parser of one command."""

    _example = ""
    _exits = EXITS

    def adopt(self, name: str, module: ModuleType) -> None:
        """Take the arguments, the example and the exit statuses of the command in this module."""
        module.add_arguments(self)
        self.set_defaults(run=module.run)
        self._example = _EXAMPLES[name]
        self._exits = _OTHER_EXITS.get(name, EXITS)
        words = [str(action.metavar) for action in self._actions if not action.option_strings]
        if words == ["COMMAND"]:
            self.usage = "%(prog)s [options] -- COMMAND [WORD ...]"
        else:
            self.usage = " ".join(["%(prog)s", *words, "[options]"])

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        """argparse would leave an unknown option to `nsw` itself, whose usage says nothing of this command."""
        arguments, unknown = super().parse_known_args(args, namespace)
        if unknown:
            options = [option for action in self._actions for option in action.option_strings]
            near = get_close_matches(unknown[0].partition("=")[0], options, 1) if unknown[0].startswith("-") else []
            advice = f"did you mean {near[0]}?" if near else f"see {self.prog} --help"
            self.error(f"unrecognized arguments: {plain(' '.join(unknown))}; {advice}")
        return arguments, unknown

    def format_help(self) -> str:
        width = max(shutil.get_terminal_size().columns - 2, 40)
        job = self.description or ""
        example = textwrap.dedent(self._example).strip()
        parts = [
            self.format_usage(),
            textwrap.fill(f"{job[:1].upper()}{job[1:]}.", width),
            "example:\n" + textwrap.indent(example, "  "),
            self._format_groups(reading=False),
            "exit status:\n" + textwrap.fill(self._exits, width, initial_indent="  ", subsequent_indent="  "),
            self._format_groups(reading=True),
        ]
        return "\n\n".join(part.strip("\n") for part in parts if part) + "\n"

    def _format_groups(self, *, reading: bool) -> str:
        formatter = self.formatter_class(prog=self.prog)
        for group in self._action_groups:
            if (group.title == READING) == reading:
                formatter.start_section(group.title)
                formatter.add_text(group.description)
                formatter.add_arguments(group._group_actions)
                formatter.end_section()
        return formatter.format_help()
