"""Citations. Each states only what no later release can change: a label, a value, a size."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from arpa_catalog.formats.decimals import equals_decimal
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.store.entries import Design, Entry

TITLE = "The ARPA Catalogue"
AUTHOR = "The ARPA Catalogue contributors"
STYLES = {"txt": "Plain text", "bib": "BibTeX", "ris": "RIS", "json": "CSL-JSON"}  # by suffix
_LONG = 10**30  # too long for a line of a bibliography


class Citation(NamedTuple):
    """Some part of the catalogue. `statement` says what it is, and `latex` says so in LaTeX."""

    key: str
    title: str
    statement: str
    latex: str
    url: str | None


@dataclass(frozen=True)
class Release:
    """A release of the catalogue, and its address and DOI if the publisher has given them."""

    number: str
    year: int
    address: str | None
    doi: str | None = None

    def url(self, path: str) -> str | None:
        """Return the address of a page."""
        return f"{self.address.rstrip('/')}/{path}" if self.address else None

    def of_catalog(self) -> Citation:
        """Cite the whole."""
        subject = "alphabet reduction pairs of arrays"
        return Citation("arpa-catalogue", TITLE, subject, subject, self.url(""))

    def of_entry(self, entry: Entry) -> Citation:
        """Cite an entry."""
        fact, url = f"γ{entry.triple} = {entry.gamma}", self.url(f"arpa/{entry.id}/")
        key = f"arpa-catalogue:{entry.id}"
        return Citation(key, f"Entry {entry.id}", fact, _in_latex(fact), url)

    def of_design(self, entry: Entry, design: Design) -> Citation:
        """Cite a design."""
        pair = f"a {entry.triple} {design.kind.noun}"
        facts = [f"R* = {design.target_rows}", f"R = {design.rows}"]
        if design.rows >= _LONG:
            facts = [f"R*/R {equals_decimal(design.ratio)}"]
        if design.kind is Kind.RELAXED and design.optimal:
            is_short = design.ratio.denominator < _LONG
            facts.append(f"γ_E = {design.ratio if is_short else 'R*/R'}")
        return Citation(
            f"arpa-catalogue:{design.label}",
            f"Design {design.label}",
            f"{pair} with {', '.join(facts)}",
            f"{pair} with {', '.join(map(_in_latex, facts))}",
            self.url(f"arpa/{entry.id}/#{design.label}"),
        )

    def of_theorem(self, number: int, name: str) -> Citation:
        """Cite one of the catalogue's theorems. Its name has no sign that LaTeX would misread."""
        key, url = f"arpa-catalogue:theorem-c{number}", self.url(f"theorems/#c{number}")
        return Citation(key, f"Theorem C{number}", name, name, url)

    def write(self, style: str, citations: Sequence[Citation], *, paper: bool = False) -> str:
        """Write citations in one of the styles, then the paper's if asked."""
        if style == "json":
            items = [*map(self._csl, citations), *([json.loads(_paper("json"))] if paper else [])]
            return "[" + ",\n ".join(json.dumps(item, ensure_ascii=False) for item in items) + "]\n"
        parts = [_written(self, style, citation) for citation in citations]
        return "\n".join([*parts, *([_paper(style)] if paper else [])])

    def _csl(self, citation: Citation) -> dict[str, object]:
        item = {
            "id": citation.key,
            "type": "dataset",
            "title": f"{citation.title}: {citation.statement}",
            "author": [{"literal": AUTHOR}],
            "container-title": TITLE if citation.title != TITLE else None,
            "version": self.number,
            "issued": {"date-parts": [[self.year]]},
            "URL": citation.url,
            "DOI": self.doi,
        }
        return {field: value for field, value in item.items() if value}


def _in_latex(formula: str) -> str:
    return (
        "$" + formula.translate({ord("γ"): r"\gamma", ord("≈"): r"\approx", ord("*"): "^*"}) + "$"
    )


def _typed(address: str) -> str:
    r"""Print an address in LaTeX with no package. `require_address` allows no other special sign.

    >>> print(_typed("https://example.org/a_b/arpa/5-3-2/#x"))
    \texttt{https://example.org/a{\char95}b/\allowbreak{}arpa/5-3-2/\allowbreak{}\#x}
    """
    signs: dict[str, str | int | None] = {
        "_": r"{\char95}",
        "~": r"{\char126}",
        "%": r"\%",
        "#": r"\allowbreak{}\#",
    }
    text = address.translate(str.maketrans(signs))
    text = re.sub(r"/(?=(arpa|theorems)/)", r"/\\allowbreak{}", text)
    return rf"\texttt{{{text}}}"


@lru_cache(maxsize=256)  # a page and the files beside it have the same citations
def _written(release: Release, style: str, citation: Citation) -> str:
    template = _templates().get_template(f"citation.{style}.jinja")
    return template.render(c=citation, release=release, author=AUTHOR, catalogue=TITLE)


@cache
def _paper(style: str) -> str:
    return _templates().get_template(f"paper.{style}").render()


@cache
def _templates() -> Environment:
    environment = Environment(
        variable_start_string="<<",
        variable_end_string=">>",
        loader=PackageLoader("arpa_catalog.site.files"),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters["typed"] = _typed
    return environment
