"""Filling a template. Whatever goes into it stays text."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Inexact
from fractions import Fraction

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from proofs_checks import figures, layout
from reference.logs import exp_bounds
from reference.rationals import decimal_text

_LONGEST, _DIGITS = 12, 7
"""A number of more characters than the first is rounded to as many digits as the second."""


def render(template: str, **content: object) -> str:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        finalize=_printable,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(number_text=_short, weight=_weight, whole=figures.count, counted=_counted)
    environment.globals["inverse_e_at_least"] = decimal_text(exp_bounds(-1)[0], 9, up=False)
    return environment.get_template(template).render(content)


def _printable(entry: object) -> object:
    """Jinja escapes markup, but not the characters that would reorder or hide the text around them."""
    return entry if isinstance(entry, Markup) else layout.plain(str(entry))


def _short(number: Fraction) -> str:
    """A page is for looking at, and the certificate has every digit."""
    if len(text := figures.number_text(number)) <= _LONGEST or text.startswith("≈"):
        return text
    context = Context(prec=_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = context.normalize(context.divide(number.numerator, number.denominator))
    text = f"{rounded:f}" if -5 < rounded.adjusted() < _DIGITS else f"{rounded:e}"
    return f"≈{text}" if context.flags[Inexact] else text


def _weight(number: Fraction) -> str:
    return text if len(text := figures.weight(number)) <= _LONGEST else _short(number)


def _counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{figures.count(number)} {noun if number == 1 else plural or noun + 's'}"
