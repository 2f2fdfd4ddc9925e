"""The release that citations name, and their four styles."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, Self

import msgspec
from jinja2 import Environment, PackageLoader, StrictUndefined

from arpa_catalog.cite.claims import AUTHOR, TITLE, Citation
from arpa_catalog.errors import ArpaError
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.releases import Standing, doi_of, finished, standing

STYLES = {"txt": "Plain text", "bib": "BibTeX", "ris": "RIS", "json": "CSL-JSON"}  # by suffix

_WITH_USER = re.compile(r"(\w+:/++)?+[^/]*@")
_HOST = r"([A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]+\])(:[0-9]+)?"
_ADDRESS = re.compile(rf"https?://{_HOST}(/[A-Za-z0-9._~%:/@+\[\]-]*)?")


@dataclass(frozen=True)
class Release:
    """A release of the catalogue, and its address and DOI if the publisher has given them."""

    number: str
    year: int
    address: str | None
    doi: str | None = None
    standing: Standing = Standing.FINISHED

    @classmethod
    def of(cls, catalog: Catalog, address: str | None) -> Self:
        """Return the release that a catalogue names. A finished one keeps its year and its DOI."""
        number, state = catalog.manifest.release, standing(catalog)
        year, doi = catalog.settings.year, doi_of(catalog)
        if state is Standing.FINISHED:
            year = finished(catalog.folder)[number].file.date.year
        return cls(number, year, require_address(address and address.rstrip("/") + "/"), doi, state)

    @property
    def name(self) -> str:
        """The number, with a warning unless the data are those of the finished release.

        >>> Release("1.3.0", 2026, None, standing=Standing.IN_THE_MAKING).name
        '1.3.0 (in the making)'
        """
        is_finished = self.standing is Standing.FINISHED
        return self.number if is_finished else f"{self.number} ({self.standing})"

    def url(self, path: str) -> str | None:
        """Return the address of a page."""
        return f"{self.address.rstrip('/')}/{path}" if self.address else None

    def write(self, style: str, citations: Iterable[Citation], *, paper: bool = False) -> str:
        """Write citations in one of the styles, then the paper's if asked.

        An empty line parts them, and in JSON each has one line. scripts/take/items.js relies on it.
        """
        last = [work("paper", style)] if paper else []
        if style == "json":
            items = [*map(self._csl, citations), *map(msgspec.json.decode, last)]
            lines = (msgspec.json.encode(item).decode() for item in items)
            return "[" + ",\n ".join(lines) + "]\n"
        written = [_written(self, style, citation) for citation in citations]
        if style == "bib" and (self.address or self.doi) and written and paper:
            # As a part of the paper's item, it is once in every file that is put together of items.
            last[0] += _templates().get_template("preamble.bib").render()
        return "\n".join([*written, *last])

    def _csl(self, citation: Citation) -> dict[str, object]:
        item = {
            "id": citation.key,
            "type": "dataset",
            "title": f"{citation.title}: {citation.statement}",
            "author": [{"literal": AUTHOR}],
            "container-title": TITLE if citation.title != TITLE else None,
            "version": self.name,
            "issued": {"date-parts": [[self.year]]},
            "URL": self.url(citation.path),
            "DOI": self.doi,
        }
        return {field: value for field, value in item.items() if value}


def require_address(address: str | None) -> str | None:
    """Refuse what is not a plain web address, since it goes into BibTeX and scripts as it is.

    No message repeats the address: it may hold a secret, and a log may be public.
    """
    if not address:
        return None
    if _WITH_USER.match(address):
        raise ArpaError(
            "the address of the site or of the repository has a user or a password, "
            "which would be published: give it without the part up to the @"
        )
    if not _ADDRESS.fullmatch(address):
        raise ArpaError(
            "the address of the site or of the repository is not a web address such as "
            "https://example.org/arpa/: after the host, it may have only letters, digits "
            "and the signs - . _ ~ % : / @ + [ ]"
        )
    return address


def _escaped(address: str) -> str:
    r"""Escape the two signs of an address at which biblatex would stop in a note, even inside \url.

    >>> print(_escaped("https://example.org/a_b%20c/#x"))
    https://example.org/a_b\%20c/\#x
    """
    return re.sub("[%#]", r"\\\g<0>", address)


@lru_cache(maxsize=256)  # a page and the files beside it have the same citations
def _written(release: Release, style: str, citation: Citation) -> str:
    template = _templates().get_template(f"citation.{style}.jinja")
    url = release.url(citation.path)
    return template.render(c=citation, url=url, release=release, author=AUTHOR, catalogue=TITLE)


@cache
def work(name: Literal["paper", "preprint"], style: str) -> str:
    """Return the reference to the article by Culus and Toulouse, or to their preprint."""
    return _templates().get_template(f"{name}.{style}").render()


@cache
def _templates() -> Environment:
    environment = Environment(
        variable_start_string="<<",
        variable_end_string=">>",
        loader=PackageLoader("arpa_catalog.cite"),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.globals.clear()  # every rendering would copy them, and there are 80,000
    environment.filters["escaped"] = _escaped
    return environment
