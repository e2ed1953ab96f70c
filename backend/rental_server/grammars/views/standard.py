"""The grammar's mapping to standard HPSG, which its settings hold."""

from dataclasses import dataclass, replace

from rental.errors import GrammarSyntaxError
from rental.standard.choice import own_text, with_own_text
from rental.standard.mapping import read_mapping
from rental_server.api.errors import as_refusal
from rental_server.api.typed import Input, Text, typed
from rental_server.grammars.models import Version
from rental_server.grammars.shapes import Row
from rental_server.grammars.values import Settings
from rental_server.grammars.views.base import RowRoutes


@dataclass
class MappingRow(Row):
    """With an empty `text` the grammar uses a shipped mapping, or a proposal."""

    text: str


class MappingInput(Input):
    text: Text

    def value(self, old: Settings) -> Settings:
        try:
            read_mapping(self.text)
        except GrammarSyntaxError as error:
            raise as_refusal(error, "text") from None
        return replace(old, extras=with_own_text(old.extras, self.text))


class MappingRoutes(RowRoutes[MappingRow]):
    kind = "settings"

    @typed()
    def retrieve(self) -> MappingRow:
        """The grammar's own mapping to standard HPSG. It shares its etag with the settings."""
        return self.show(self.at.rows(self.kind).get())

    @typed()
    def update(self, body: MappingInput) -> MappingRow:
        return self.change(self.at.rows(self.kind).get().row, body.value)

    def show(self, version: Version) -> MappingRow:
        return MappingRow(*self.head_of(version), own_text(version.value.extras))
