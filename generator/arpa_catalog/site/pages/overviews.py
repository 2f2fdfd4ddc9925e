"""The pages that range over many entries, and what each is told."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby
from math import log

from arpa_catalog.compute.archive.members import CSV_LIMIT
from arpa_catalog.compute.design_files import MAX_WRITTEN_OUT_ROWS
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.site.files.bulk import MOST_SMALL_ROWS
from arpa_catalog.site.files.handover import MAX_ARCHIVE_IN_BROWSER
from arpa_catalog.site.pages.changed_values import changes_by_release
from arpa_catalog.site.pages.display import lines_of
from arpa_catalog.site.pages.plots import FallPlot, Series, fall_plot, share_plot
from arpa_catalog.site.pages.releases import NUMBERED_THEOREMS, news_by_release
from arpa_catalog.site.pages.rendering import render, render_outline
from arpa_catalog.site.pages.summary import Summary
from arpa_catalog.site.publication import Publication
from arpa_catalog.store.entries import Entry
from arpa_catalog.store.history import load_settled
from arpa_catalog.store.releases import releases_of
from arpa_catalog.store.values import as_csv, values_of

_EXAMPLE = Triple(4, 3, 2)  # the smallest entry whose q, p and k all differ and k > 1
_SHADES = 8
_LINES = 7  # in a plot of γ
_LIMIT_STRENGTHS = 4, 8, 12, 16

DOWNLOADS = "downloads/index.md"
_PAGES = {
    "index.md": "home",
    "find/index.md": "find",
    "calculator/index.md": "calculator",
    "view/index.md": "view",
    "check/index.md": "check",
    "proof/index.md": "proof",
    "tables/index.md": "tables",
    "formulas/index.md": "formulas",
    "bases/index.md": "bases",
    "records/index.md": "records",
    "records/cpa/index.md": "records-cpa",
    "relaxed-table/index.md": "relaxed-table",
    "open-problems/index.md": "open-problems",
    "install/index.md": "install",
    DOWNLOADS: "downloads",
    "cite/index.md": "cite",
    "completeness/index.md": "completeness",
    "reliability/index.md": "reliability",
    "sources/index.md": "sources",
    "releases/index.md": "releases",
    "theorems/index.md": "theorems",
    "changelog.md": "changelog",
}


class Overviews:
    """Every page but those of the entries, each with its path."""

    def __init__(self, publication: Publication, entries: Sequence[Entry]) -> None:
        by_triple = {entry.triple: entry for entry in entries}
        families = {p: list(fs) for p, fs in groupby(publication.catalog.families(), lambda f: f.p)}
        example = by_triple.get(_EXAMPLE, entries[-1])
        frozen = releases_of(publication.catalog)
        settled = load_settled(publication.folder, publication.max_q)
        releases = news_by_release(entries, settled, [*frozen, publication.release.number])
        values = {number: kept.values() for number, kept in frozen.items()}
        if publication.release.number not in values:
            values[publication.release.number] = as_csv(list(map(values_of, entries)))
        self._values = {
            "changes": changes_by_release(entries, values),
            "releases": releases,
            "theorems": NUMBERED_THEOREMS,
            "frozen": frozen,
            "csv_limit": CSV_LIMIT,
            "max_archive_in_browser": MAX_ARCHIVE_IN_BROWSER,
            "publication": publication,
            "entries": by_triple,
            "families": families,
            "summary": Summary(publication, entries),
            "shades": _shades(entries),
            "gamma_plot": partial(_gamma_plot, entries),
            "relaxed_plot": partial(_relaxed_plot, entries),
            "limit_plot": _limit_plot,
            "most_small_rows": MOST_SMALL_ROWS,
            "max_written_out_rows": MAX_WRITTEN_OUT_ROWS,
            "example": example,
            "example_lines": lines_of(
                publication.catalog.derivation(example.best().label).stream().collect()
            ),
        }
        pages: list[tuple[str, str, Mapping[str, int | str]]] = [
            *((path, template, {}) for path, template in _PAGES.items()),
            *((f"tables/k{k}/index.md", "table", {"k": k}) for k in range(1, publication.max_q)),
            *(
                (f"records/k{k}/index.md", "records-of-k", {"k": k})
                for k in range(2, publication.max_q)
            ),
            *((f"bases/p{p}/index.md", "bases-of-p", {"p": p}) for p in families),
            *((f"releases/{r.number}/index.md", "release", {"number": r.number}) for r in releases),
        ]
        self._pages = {path: (template, values) for path, template, values in pages}

    def paths(self) -> list[str]:
        """List the pages."""
        return list(self._pages)

    def outline(self, path: str) -> str:
        """Return a page with its blocks of HTML left empty."""
        template, values = self._pages[path]
        return render_outline(f"{template}.md", **self._values, **values)

    def page(self, path: str, sizes: Mapping[str, int]) -> str:
        """Return a page, given the sizes of the files that it offers."""
        template, values = self._pages[path]
        return render(f"{template}.md", **self._values, **values, sizes=sizes)


def _shades(entries: Sequence[Entry]) -> dict[Triple, int]:
    """Shade each γ by its logarithm, from 0 for the least of its strength up to the greatest."""
    depths = {entry.triple: log(1 / entry.gamma) for entry in entries}
    deepest = {t.k: depths[t] for t in sorted(depths, key=depths.__getitem__)}
    return {t: int(_SHADES * (1 - depth / deepest[t.k]) ** 1.5) for t, depth in depths.items()}


def _gamma_plot(entries: Sequence[Entry], k: int) -> FallPlot | None:
    """Plot γ over q for a few p, spread evenly. None where there is no line to draw."""
    ps = range(k, entries[-1].q - 1)
    series = [
        Series(f"p = {p}", {e.q: e.gamma for e in entries if (e.p, e.k) == (p, k)})
        for p in ps[:: len(ps) // _LINES + 1]
    ]
    return fall_plot(series) if series else None


def _limit_plot() -> FallPlot:
    """Plot γ(2p, p, k) as a share of its limit, which is 1/C_k(√2)² = 2/(1 + C_k(3))."""
    at_3 = [1, 3]
    while len(at_3) <= max(_LIMIT_STRENGTHS):
        at_3.append(6 * at_3[-1] - at_3[-2])
    return share_plot(
        [
            Series(
                f"k = {k}", {2 * p: gamma(2 * p, p, k) * (1 + at_3[k]) / 2 for p in range(k, 49)}
            )
            for k in _LIMIT_STRENGTHS
        ]
    )


def _relaxed_plot(entries: Sequence[Entry], k: int) -> FallPlot | None:
    """Plot what is known of γ_E beside γ, for p = k, 2k and 4k."""
    series = []
    for p in (k, 2 * k, 4 * k):
        family = [(e, e.relaxed) for e in entries if (e.p, e.k) == (p, k) and e.relaxed]
        if len(family) > 1:
            lower, upper = {e.q: r.lower for e, r in family}, {e.q: r.upper for e, r in family}
            series += [
                Series(f"p = {p}", upper, down_to=lower),
                Series(f"p = {p}", {e.q: e.gamma for e, _ in family}, dashed=True),
            ]
    return fall_plot(series) if series else None
