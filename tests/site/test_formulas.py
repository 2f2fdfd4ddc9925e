import markdown
import pytest

from arpa_catalog.errors import ArpaError
from arpa_catalog.site.extension import PagesExtension


def convert(text, **arithmatex):
    settings = {"pymdownx.arithmatex": {"generic": True} | arithmatex}
    extensions = [*settings, "pymdownx.superfences", PagesExtension()]
    return markdown.markdown(text, extensions=extensions, extension_configs=settings)


def test_code_and_ready_html_may_hold_latex():
    page = convert(
        "$x^2$, `$\\gamma$`\n\n```\n\\hline\n```\n\n<!-- html --><p>$y$</p><!-- /html -->"
    )
    assert all(part in page for part in ("<msup>", r"$\gamma$", r"\hline", "$y$"))


@pytest.mark.parametrize("text", ["so $ x^2 $ is", r"so \gamma is"])
def test_a_formula_that_is_not_marked_fails(text):
    with pytest.raises(ArpaError, match="left as raw LaTeX"):
        convert(text)


@pytest.mark.parametrize("change", [{"generic": False}, {"tex_inline_wrap": ["", ""]}])
def test_a_formula_that_is_marked_in_another_way_fails(change):
    with pytest.raises(ArpaError, match="left as raw LaTeX"):
        convert("so $x^2$ is", **change)


def test_a_formula_with_an_unknown_command_fails():
    with pytest.raises(ArpaError, match=r"nosuch.* cannot be typeset"):
        convert(r"$\nosuch$")
