"""The Jinja environment of the generated pages."""

import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from jinja2.ext import Extension

from arpa_catalog.cite import claims
from arpa_catalog.cite.release import STYLES, work
from arpa_catalog.compute import closure
from arpa_catalog.formats.decimals import decimal, decimal_range, equals_decimal
from arpa_catalog.formats.registry import FORMATS
from arpa_catalog.optimum.tight_instance import differential_ratio
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.site.formulas import mathml
from arpa_catalog.site.pages import plain_text
from arpa_catalog.site.pages.sentences import phrases, references
from arpa_catalog.store.layout import proof_name, step_path
from arpa_catalog.store.records import q_of


class _Unindent(Extension):
    """Templates are indented to be read. In a page, Markdown would take that for code."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return re.sub(r"(?m)^ +", "", source)


def render(template: str, **values: object) -> str:
    """Fill in a template. Every value is escaped unless it is marked as HTML."""
    return _environment(outline=False).get_template(f"{template}.jinja").render(values)


def render_outline(template: str, **values: object) -> str:
    """Fill in a template but for its blocks of HTML, whose values need not be given."""
    return _environment(outline=True).get_template(f"{template}.jinja").render(values)


def file_size(size: int) -> str:
    """Spell a number of bytes.

    >>> file_size(950), file_size(12_345), file_size(1_234_567)
    ('950 B', '12 kB', '1.2 MB')
    """
    if size < 1000:
        return f"{size} B"
    value, unit = (size / 10**3, "kB") if size < 999_500 else (size / 10**6, "MB")
    return f"{value:.{1 if value < 9.95 else 0}f} {unit}"


@cache
def _environment(*, outline: bool) -> Environment:
    environment = Environment(
        loader=PackageLoader("arpa_catalog.site.pages"),
        extensions=[_Unindent],
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters |= {
        "commas": "{:,}".format,
        "decimal": decimal,
        "decimal_range": decimal_range,
        "equals_decimal": equals_decimal,
        "file_size": file_size,
        "math": mathml,
        "differential_ratio": differential_ratio,
        "phrases": phrases,
        "references": references,
        "step_path": step_path,
        "proof_name": proof_name,
        "q_of": q_of,
        "plain_polynomial": plain_text.polynomial,
        "first_digits": plain_text.first_digits,
        "gap_in_brief": plain_text.gap_in_brief,
        "rounded_up": plain_text.rounded_up,
        "gap_shade": plain_text.gap_shade,
        "parse_label": Label.parse,
    }
    environment.tests["recipe"] = lambda recipe, tag: recipe.__struct_config__.tag == tag
    environment.globals |= {"Kind": Kind, "FORMATS": FORMATS, "STYLES": STYLES, "outline": outline}
    environment.globals |= {"claims": claims, "work": work, "CLOSING_COMMAND": closure.COMMAND}
    return environment
