"""The page of a run, for a notebook."""

import html
import os
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.cli.pages.run import run_page
from proofs_checks.cli.report import printed_ratio
from proofs_checks.cli.verified import NOT_RUN, confirm
from proofs_checks.kernel import check
from reference import InputError, Run
from reference.formats.files import write_atomically


@dataclass(frozen=True, repr=False)
class Page:
    """A self-contained page. A notebook displays it in a frame, `height` pixels high."""

    html: str
    height: int

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page to a file, atomically."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"expected the path of a file, found {type(path).__name__}")
        write_atomically(path, self.html)

    def _repr_html_(self) -> str:
        """The frame keeps the page's styles and the notebook's apart. A bare #link in it would load the notebook."""
        page = html.escape(self.html.replace('<a href="#', '<a href="about:srcdoc#'))
        style = f"width:100%;height:{self.height}px;border:0;background:white"
        return f'<iframe title="A run of nsw solve" sandbox style="{style}" srcdoc="{page}"></iframe>'

    def __repr__(self) -> str:
        return "<the page of a run: display it in a notebook, or call .save(path)>"


def show(run: Run, title: str = "a run", *, height: int = 800) -> Page:
    """The page that `nsw solve --html` writes. Both checkers see the run first, and the page gives their verdict."""
    if not isinstance(run, Run):
        raise InputError(f"expected a Run, found {type(run).__name__}; solve(instance) makes one")
    if type(height) is not int or height <= 0:
        raise InputError("height: expected a positive number of pixels")
    certificate, confirmation = run.certificate(), NOT_RUN
    if verdict := check(certificate):
        ratio = printed_ratio(run)
        confirmation = confirm(certificate, None, ratio=None if ratio is None else Fraction(ratio))
    return Page(run_page(run, verdict, str(title), confirmation=confirmation), height)
