"""Typesetting formulas as MathML, so that the browser needs no script for them."""

import html
import re
from functools import lru_cache

from markupsafe import Markup
from math_core import LatexToMathML

_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
_CONVERTER = LatexToMathML()


@lru_cache(maxsize=4096)
def mathml(latex: str, display: bool = False) -> Markup:
    """Typeset a formula."""
    return Markup(_CONVERTER.convert_with_local_state(str(latex), displaystyle=display))


def typeset(page: str) -> str:
    """Typeset the formulas that the Markdown extension Arithmatex has marked."""
    return _FORMULA.sub(lambda found: mathml(html.unescape(found[2]), found[1] == "div"), page)
