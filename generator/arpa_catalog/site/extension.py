"""The Markdown extension that the pages need, under any generator that runs Python-Markdown."""

from markdown import Markdown
from markdown.extensions import Extension
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor

from arpa_catalog.site.formulas import typeset
from arpa_catalog.site.markup import READY_HTML


class _ReadyHtml(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        stash = self.md.htmlStash
        return READY_HTML.sub(lambda block: stash.store(block[1].strip()), "\n".join(lines)).split(
            "\n"
        )


class _Formulas(Postprocessor):
    def run(self, text: str) -> str:
        return typeset(text)


class PagesExtension(Extension):
    """Leaves blocks of ready HTML as they are, and typesets formulas."""

    def extendMarkdown(self, md: Markdown) -> None:
        """Run after white space is tidied, and before any other rule sees the blocks."""
        md.preprocessors.register(_ReadyHtml(md), "ready-html", 29)
        md.postprocessors.register(_Formulas(md), "formulas", 35)
