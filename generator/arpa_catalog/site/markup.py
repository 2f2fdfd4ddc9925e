"""Small rewritings of a page's text that need to know nothing of the site's generator."""

import html
import re
from functools import lru_cache

from markupsafe import Markup
from math_core import LatexToMathML

from arpa_catalog.site.publication import Publication

_VERBATIM = re.compile(r"<!-- html -->(.*?)<!-- /html -->", re.DOTALL)
_PLACEHOLDER = "<!-- html goes here -->"
_FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
_ENTRY_LINK = re.compile(r"\]\(((?:\.\./)*)arpa/(\d+)-(\d+)-(\d+)/[^)]*\)")
_CONVERTER = LatexToMathML()


@lru_cache(maxsize=4096)
def mathml(latex: str, display: bool = False) -> Markup:
    """Typeset a formula, so that the browser needs no script for it."""
    return Markup(_CONVERTER.convert_with_local_state(str(latex), displaystyle=display))


def typeset(page: str) -> str:
    """Typeset the formulas that the Markdown extension Arithmatex has marked."""
    return _FORMULA.sub(lambda found: mathml(html.unescape(found[2]), found[1] == "div"), page)


def without_html(markdown: str) -> str:
    """Take out the blocks of ready HTML, over which Markdown would spend minutes."""
    return _VERBATIM.sub(_PLACEHOLDER, markdown)


def with_html(page: str, markdown: str) -> str:
    """Put those blocks back into the finished page."""
    if "<pre" not in page:  # the theme's indentation is a fifth of a typical page
        page = re.sub(r"\n\s+", "\n", page)
    blocks = iter(_VERBATIM.findall(markdown))
    return re.sub(_PLACEHOLDER, lambda _: next(blocks), page)


def within(publication: Publication, markdown: str) -> str:
    """Send links to entries that a small publication lacks to the calculator."""

    def relink(link: re.Match[str]) -> str:
        triple = tuple(map(int, link.group(2, 3, 4)))
        if publication.has(*triple):
            return link[0]
        return f"]({link[1]}{publication.link(*triple).replace('?', 'index.md?')})"

    return _ENTRY_LINK.sub(relink, markdown)
