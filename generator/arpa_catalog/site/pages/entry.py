"""What an entry's page is told."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from arpa_catalog.bounds.relaxed.blocks import Scores, block_scores, extreme_scores
from arpa_catalog.bounds.rows.records import QUESTIONS
from arpa_catalog.cite.claims import AUTHOR, TITLE, of_entry
from arpa_catalog.compute.archive.members import estimated_csv_size
from arpa_catalog.errors import CheckFailed
from arpa_catalog.optimum.gamma import optimal_weights
from arpa_catalog.optimum.polynomial import evaluate
from arpa_catalog.optimum.regular_cpa import RegularCPA
from arpa_catalog.optimum.stated_certificate import gamma_formula
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.site.files.downloads import instance_name
from arpa_catalog.site.files.handover import MAX_CSV_IN_BROWSER
from arpa_catalog.site.pages.display import MAX_SHOWN_CELLS, lines_of
from arpa_catalog.site.pages.plots import certificate_plot
from arpa_catalog.site.pages.rendering import render, render_outline
from arpa_catalog.site.pages.summary import Cell
from arpa_catalog.site.publication import Publication
from arpa_catalog.store.entries import Design, Entry

_MEDIA_TYPES = {"csv": "text/csv", "json": "application/json", "gz": "application/gzip"}
_MOST_K_WITH_FORMULA = 4


class _Section(NamedTuple):
    name: str
    anchor: str


def entry_path(entry: Entry) -> str:
    """Return where the page is staged."""
    return f"arpa/{entry.id}/index.md"


def entry_outline(publication: Publication, entry: Entry) -> str:
    """Return the page with its blocks of HTML left empty. This needs no arrays."""
    dataset = _dataset(publication, entry)
    return render_outline("entry/page.md", publication=publication, entry=entry, dataset=dataset)


def entry_page(
    publication: Publication, entry: Entry, pair_of: Callable[[str], Pair], sizes: Mapping[str, int]
) -> str:
    """Return the page, given the arrays of any label and the size of each file by name."""
    leading, records = _leading(entry), _records(entry)
    featured = [*leading, entry.best(Kind.RELAXED)]
    others = (design for design in entry.designs if design.label not in records)
    return render(
        "entry/page.md",
        publication=publication,
        entry=entry,
        sizes=sizes,
        leading=leading,
        records=records.values(),
        others=sorted(others, key=lambda design: (design.kind, design.rows)),
        formula_section=_formula_section(entry),
        cells=[Cell.of(publication, entry, question) for question in QUESTIONS],
        weights=optimal_weights(entry.p, entry.k),
        plot=_plot(entry.certificate, entry.p),
        formula=gamma_formula(entry.certificate),
        at_q=evaluate(entry.certificate, [entry.q])[0],
        regular_cpas={
            basis: RegularCPA.from_basis(entry.q, basis).weights for basis in entry.optimal_bases
        },
        shown={
            design.label: lines_of(pair_of(design.label))
            for design in featured
            if design.files and design.distinct_rows * entry.q <= MAX_SHOWN_CELLS
        },
        csv_sizes={
            design.label: estimated_csv_size(design, entry.q)
            for design in entry.designs
            if not design.files.get("csv", "").endswith(".csv")
        },
        max_csv_in_browser=MAX_CSV_IN_BROWSER,
        blocks=_blocks(entry),
        instance=instance_name(entry),
        dataset=_dataset(publication, entry),
    )


def _leading(entry: Entry) -> list[Design]:
    """Return the smallest optimal ARPA and, if it is too long to show, the smallest of all."""
    best, smallest = entry.best(), entry.design(entry.fewest(Kind.ARPA).any.design)
    is_enough = smallest.optimal or best.distinct_rows * entry.q <= MAX_SHOWN_CELLS
    return [best] if is_enough else [best, smallest]


def _records(entry: Entry) -> dict[str, Design]:
    """Return by label the designs that answer one of the entry's questions."""
    fewest = map(entry.fewest, (Kind.ARPA, Kind.CPA))
    labels = [bounds.design for both in fewest for bounds in (both.optimal, both.any)]
    labels += filter(None, [entry.best(Kind.RELAXED).label, entry.no_repeats])
    return {label: entry.design(label) for label in labels}


def _formula_section(entry: Entry) -> _Section:
    """Name the section of the page of formulas that covers an entry."""
    if entry.k <= _MOST_K_WITH_FORMULA:
        return _Section(f"strength {entry.k}", f"strength-{entry.k}")
    if entry.p == entry.k:
        return _Section("p = k", "p-equals-k")
    if entry.p == entry.k + 1:
        return _Section("p = k + 1", "p-equals-k-plus-1")
    return _Section("a basis", "from-a-basis")


def _blocks(entry: Entry) -> tuple[list[int], Scores] | None:
    """Return the score of each size of block, and the extremes, if they give the bound on γ_E."""
    if not (entry.relaxed and entry.relaxed.block_weights):
        return None
    g = block_scores(entry.relaxed.block_weights, entry.q)
    scores = extreme_scores(g, entry.p)
    if scores.target == scores.least or scores.bound != entry.relaxed.upper:
        raise CheckFailed(f"{entry.id}: its block weights do not prove its bound on γ_E")
    return g, scores


@lru_cache(maxsize=2048)
def _plot(certificate: tuple[Fraction, ...], p: int) -> Markup:
    """Draw T, once for all the entries that share it."""
    return Markup(render("entry/plot", plot=certificate_plot(certificate, p), p=p))


def _dataset(publication: Publication, entry: Entry) -> dict[str, object]:
    """Describe the entry in the vocabulary of schema.org."""
    release = publication.release
    citation = of_entry(entry)
    url = release.url(citation.path)
    files = ["entry.json", *entry.best().files.values(), *filter(None, [entry.best().compact])]
    return {
        "@context": "https://schema.org",
        "@type": "Dataset",
        "name": f"{citation.title}: {citation.statement}",
        "description": f"{citation.statement}: the exact value, optimal bases and arrays for "
        f"({entry.q}, {entry.p}) alphabet reduction pairs of arrays of strength {entry.k}.",
        "identifier": entry.id,
        **({"isPartOf": f"https://doi.org/{release.doi}"} if release.doi else {}),
        "version": release.name,
        "datePublished": str(release.year),
        "creator": {"@type": "Organization", "name": AUTHOR},
        "includedInDataCatalog": {"@type": "DataCatalog", "name": TITLE},
        "license": "https://creativecommons.org/licenses/by/4.0/",
        "citation": "https://doi.org/10.1007/s11786-026-00626-8",
        "distribution": [
            {
                "@type": "DataDownload",
                "contentUrl": f"{url or ''}{name}",
                "encodingFormat": _MEDIA_TYPES.get(name.rpartition(".")[2], "text/plain"),
            }
            for name in files
        ],
        **({"url": url} if url else {}),
    }
