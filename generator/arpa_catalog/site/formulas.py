"""Typesetting formulas as MathML, so that the browser needs no script for them."""

import html
import re
from functools import lru_cache

from markupsafe import Markup
from math_core import LatexError, LatexToMathML

from arpa_catalog.errors import ArpaError

_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
_VERBATIM = re.compile(r"<(code|math)\b.*?</\1>", re.DOTALL)
_RAW = re.compile(r'(?:class="arithmatex|\$[^$<]+\$|\\[(\[A-Za-z]).{0,40}')
_CONVERTER = LatexToMathML()


@lru_cache(maxsize=4096)
def mathml(latex: str, display: bool = False) -> Markup:
    """Typeset a formula."""
    try:
        return Markup(_CONVERTER.convert_with_local_state(str(latex), displaystyle=display))
    except LatexError as error:
        raise ArpaError(f"the formula {str(latex)!r} cannot be typeset: {error}") from None


def typeset(page: str) -> str:
    """Typeset the formulas that the extension Arithmatex has marked, and refuse any other."""
    page = _FORMULA.sub(lambda found: mathml(html.unescape(found[2]), found[1] == "div"), page)
    if raw := _RAW.search(_VERBATIM.sub("", page)):
        raise ArpaError(f"a formula is left as raw LaTeX, at {raw[0]!r}")
    return page
