"""Which files a design gets, by the size limits in catalog.toml."""

from arpa_catalog.constructions.construction import Candidate
from arpa_catalog.constructions.stored import Stored
from arpa_catalog.formats.registry import FORMATS
from arpa_catalog.store.settings import Publishing


def can_lead(limits: Publishing, design: Candidate) -> bool:
    """Tell whether an optimal ARPA gets a file if no smaller one of its entry does."""
    return (
        design.label.triple.q <= limits.optimal_max_q
        or design.sizes.distinct_rows <= limits.optimal_distinct_rows
        or _always_published(limits, design)
    )


def file_names(
    design: Candidate, limits: Publishing, *, is_optimal: bool, leads: bool
) -> dict[str, str]:
    """Name the files by format. A design leads if it is the smallest of its entry that can."""
    label, sizes = design.label, design.sizes
    if not (leads or _always_published(limits, design)):
        return {}
    if sizes.distinct_rows > limits.plain_distinct_rows:
        return {"csv": f"{label}.csv.gz"}
    most_rows = limits.written_out_rows_if_not_optimal
    if is_optimal or isinstance(design.recipe, Stored):
        most_rows = limits.written_out_rows
    return {
        name: f"{label}{form.suffix}"
        for name, form in FORMATS.items()
        if not form.write_compact and (sizes.rows <= most_rows or not form.writes_repeats)
    }


def _always_published(limits: Publishing, design: Candidate) -> bool:
    return (
        isinstance(design.recipe, Stored) or design.sizes.distinct_rows <= limits.any_distinct_rows
    )
