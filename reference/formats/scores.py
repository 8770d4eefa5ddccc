"""Values for ranks, categories and words, as --scores gives them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from reference import arguments
from reference.errors import InputError
from reference.formats.words import fold
from reference.rationals import amount, quote, rational

_RANK = re.compile(r"([0-9]{1,9})(?:[.,]([0-9]{1,9}))?(?:st|nd|rd|th|\.)?(?: choice| preference)?")
_FORMS = "expected borda, a value for each rank such as 5,3,1, or one for each word such as yes=2,maybe=1,no=0"


@dataclass(frozen=True)
class Scores:
    """A value for each rank from the best down, or one for each word. With neither, they are Borda's."""

    by_rank: tuple[Fraction, ...] = ()
    by_word: Mapping[str, Fraction] | None = None

    @staticmethod
    def of(given: Any) -> "Scores":
        """From the option's text, a list or a dict."""
        if isinstance(given, str):
            if fold(given) == "borda":
                return Scores()
            entries = [entry.rpartition("=") for entry in given.split(";" if ";" in given else ",")]
            if len({bool(word.strip()) for word, _, _ in entries}) > 1:
                raise InputError(f"--scores: {_FORMS}")
            pairs: list[tuple[str, Any]] = [(word, score.replace(",", ".")) for word, _, score in entries]
        elif isinstance(given, Mapping):
            pairs = [(str(word), score) for word, score in given.items()]
        else:
            pairs = [("", score) for score in arguments.listed(given, "--scores", "values")]
        try:
            scores = [amount(score) for _, score in pairs]
        except InputError as error:
            raise InputError(f"--scores: {error}; {_FORMS}") from None
        if not scores:
            raise InputError(f"--scores: {_FORMS}")
        if not any(word.strip() for word, _ in pairs):
            return Scores(tuple(scores))
        by_word: dict[str, Fraction] = {}
        for (word, _), score in zip(pairs, scores, strict=True):
            if _spelt(word) in by_word:
                raise InputError(f"--scores: {quote(word.strip())} has two values")
            by_word[_spelt(word)] = score
        return Scores((), by_word)

    def covers(self, cell: str) -> bool:
        """Whether the text is one of the words, or else a rank such as "2nd"."""
        return _spelt(cell) in self.by_word if self.by_word else is_rank(cell)

    def of_cell(self, cell: str, item_count: int) -> Fraction:
        """An error has the cause only, and the caller adds the place."""
        if self.by_word:
            if (score := self.by_word.get(_spelt(cell))) is None:
                raise InputError(f"{quote(cell)} has no value in --scores; add one")
            return score
        if (found := _RANK.fullmatch(fold(cell))) is None:
            raise InputError(f"{quote(cell)} is not a rank; for words, give their values as --scores yes=2,no=0")
        return self.of_rank(rational(f"{found[1]}.{found[2] or ''}", "the rank"), item_count)

    def of_rank(self, rank: Fraction | int, count: int) -> Fraction:
        """Rank 1 is the best of `count`, and rank 0 is none. Borda's scores also take the mean rank of a tie."""
        if self.by_word:
            return self.of_cell(str(rank), count)
        if rank == 0:
            return Fraction(0)
        if rank < 1 or (self.by_rank and rank.denominator > 1):
            raise InputError(f"{float(rank):g} is not a whole rank")
        if self.by_rank:
            return self.by_rank[int(rank) - 1] if rank <= len(self.by_rank) else Fraction(0)
        if rank > count:
            raise InputError(f"the rank {rank} is past the {count} items; give each rank's value, as in --scores 5,3,1")
        return Fraction(count + 1 - rank)

    def explained(self, count: int, noun: str = "rank") -> str:
        """The note that says what the scores did."""
        if self.by_word:
            return f"By --scores, {_listed([f'{quote(word)} is worth {v}' for word, v in self.by_word.items()])}."
        if not self.by_rank:
            return f"By --scores borda, {noun} 1 is worth {count}, and each later {noun} 1 less."
        later = f", and a later {noun} 0" if len(self.by_rank) < count else ""
        return f"By --scores, the {noun} values from the best down are {_listed(list(map(str, self.by_rank)))}{later}."


def is_rank(cell: str) -> bool:
    return _RANK.fullmatch(fold(cell)) is not None


def _spelt(word: str) -> str:
    """A table may hold 1 as 1.0."""
    return re.sub(r"^([+-]?[0-9]+)\.0+$", r"\1", " ".join(fold(word).split()))


def _listed(parts: Sequence[str]) -> str:
    return ", ".join(parts[:8]) + (", …" if len(parts) > 8 else "")
