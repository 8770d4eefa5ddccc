"""Filling a template. Whatever goes into it stays text."""

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from proofs_checks import figures, layout
from reference.logs import exp_bounds
from reference.rationals import decimal_text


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
    environment.filters.update(
        number_text=figures.number_text, weight=figures.weight, whole=figures.count, counted=_counted
    )
    environment.globals["inverse_e_at_least"] = decimal_text(exp_bounds(-1)[0], 9, up=False)
    return environment.get_template(template).render(content)


def _printable(entry: object) -> object:
    """Jinja escapes markup, but not the characters that would reorder or hide the text around them."""
    return entry if isinstance(entry, Markup) else layout.plain(str(entry))


def _counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{figures.count(number)} {noun if number == 1 else plural or noun + 's'}"
