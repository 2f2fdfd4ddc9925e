"""Which files a design gets, by the size limits in catalog.toml."""

from arpa_catalog.constructions.construction import Candidate
from arpa_catalog.constructions.stored import Stored
from arpa_catalog.formats.registry import FORMATS
from arpa_catalog.store.settings import Publishing


def file_names(
    design: Candidate, limits: Publishing, *, is_optimal: bool, leads: bool
) -> dict[str, str]:
    """Name the files by format. A design leads if it is its entry's smallest optimal ARPA."""
    label, sizes, is_record = design.label, design.sizes, isinstance(design.recipe, Stored)
    if not (
        is_record
        or sizes.distinct_rows <= limits.any_distinct_rows
        or (leads and label.triple.q <= limits.optimal_max_q)
        or (leads and sizes.distinct_rows <= limits.optimal_distinct_rows)
    ):
        return {}
    if sizes.distinct_rows > limits.plain_distinct_rows:
        return {"csv": f"{label}.csv.gz"}
    most_rows = limits.written_out_rows_if_not_optimal
    if is_optimal or is_record:
        most_rows = limits.written_out_rows
    return {
        name: f"{label}{form.suffix}"
        for name, form in FORMATS.items()
        if sizes.rows <= most_rows or not form.writes_repeats
    }
