"""What ``verify`` says of a bound's proof, to a person and to a program."""

from arpa_catalog.bounds.rows.records import ProvedBound
from arpa_catalog.compute.verify_bound import Bound, CheckedBound


def bound_report(checked: CheckedBound) -> str:
    """Return the verdict and the claim, then the fault, then what the catalogue has."""
    bound, fault, known = checked
    what = "proof" if isinstance(bound, ProvedBound) else "certificate"
    verdict = "fails. It claims that" if fault else "holds:"
    lines = {
        "Problem": fault,
        "Catalogue": known and f"its own bound is {known}",
        "Checked": not fault and "in exact arithmetic, with no solver",
    }
    facts = (f"{title:12}{line}" for title, line in lines.items() if line)
    return "\n".join([f"The {what} {verdict} {_claim(bound)}", "", *facts])


def bound_summary(checked: CheckedBound) -> dict[str, object]:
    """Return the report as JSON, in which the bounds are strings."""
    bound, fault, known = checked
    claim = (
        {"kind": bound.kind, "question": bound.question, "lower": str(bound.lower)}
        if isinstance(bound, ProvedBound)
        else {"kind": "relaxed", "upper": str(bound.upper)}
    )
    return {
        "format": "arpa-bound-verdict/1",
        "valid": not fault,
        **bound.triple._asdict(),
        **claim,
        "known": known and str(known),
        "problems": [fault] if fault else [],
    }


def _claim(bound: Bound) -> str:
    if isinstance(bound, ProvedBound):
        return f"all {bound.asked} have at least {bound.lower} rows"
    return f"γ_E{bound.triple} ≤ {bound.upper}"
