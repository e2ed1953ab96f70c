"""Feature templates, the lexicon, defaults, the morphology and the settings."""

from rental_server.api.paging import Page
from rental_server.api.typed import typed
from rental_server.grammars.inputs import EntryInput, FormInput, SettingsInput, TemplateInput
from rental_server.grammars.models import Version
from rental_server.grammars.queries import EntryQuery, EquationQuery, FormQuery
from rental_server.grammars.shapes import (
    Analysis,
    Edit,
    EntryRow,
    FormRow,
    SettingsRow,
    Slot,
    TemplateRow,
)
from rental_server.grammars.values import Kind
from rental_server.grammars.views.base import Row, RowRoutes, page_of_rows

ALPHABETICAL = ("words", "position")


class TableRoutes(RowRoutes[Row]):
    @typed()
    def destroy(self, pk: int) -> Edit:
        return self.remove(pk)


class TemplateRoutes(TableRoutes[TemplateRow]):
    kind = "template"

    @typed()
    def list(self, query: EquationQuery) -> Page[TemplateRow]:
        """By name. `q` is part of a name; the other filters are exact."""
        return page_of_rows(query.select(self.at.rows(self.kind), *ALPHABETICAL), query, self.show)

    @typed(201)
    def create(self, body: TemplateInput) -> TemplateRow:
        return self.add(body.value())

    @typed()
    def retrieve(self, pk: int) -> TemplateRow:
        return self.read(pk)

    @typed()
    def update(self, pk: int, body: TemplateInput) -> TemplateRow:
        """A new name reaches everything that names the template."""
        return self.change(pk, lambda _: body.value())

    def show(self, version: Version) -> TemplateRow:
        value = version.value
        return TemplateRow(*self.head_of(version), value.name, value.equations, value.comment)


class EntryRoutes(TableRoutes[EntryRow]):
    kind: Kind = "entry"

    @typed()
    def list(self, query: EntryQuery) -> Page[EntryRow]:
        """By indexed word. `q` is part of any of an entry's words; the other filters are exact."""
        return page_of_rows(query.select(self.at.rows(self.kind), *ALPHABETICAL), query, self.show)

    @typed(201)
    def create(self, body: EntryInput) -> EntryRow:
        return self.add(body.value())

    @typed()
    def retrieve(self, pk: int) -> EntryRow:
        return self.read(pk)

    @typed()
    def update(self, pk: int, body: EntryInput) -> EntryRow:
        return self.change(pk, body.value)

    def show(self, version: Version) -> EntryRow:
        entry = version.value
        slots = [Slot(*slot) for slot in entry.slots]
        named = (entry.trees, entry.families, entry.templates)
        return EntryRow(*self.head_of(version), entry.index, slots, *named, entry.comment)


class DefaultRoutes(EntryRoutes):
    kind = "default"


class FormRoutes(TableRoutes[FormRow]):
    kind = "form"

    @typed()
    def list(self, query: FormQuery) -> Page[FormRow]:
        """By form. `q` is part of a form or a lemma; `template` is a feature with its `@`."""
        return page_of_rows(query.select(self.at.rows(self.kind), *ALPHABETICAL), query, self.show)

    @typed(201)
    def create(self, body: FormInput) -> FormRow:
        return self.add(body.value())

    @typed()
    def retrieve(self, pk: int) -> FormRow:
        return self.read(pk)

    @typed()
    def update(self, pk: int, body: FormInput) -> FormRow:
        return self.change(pk, lambda _: body.value())

    def show(self, version: Version) -> FormRow:
        analyses = [Analysis(*each) for each in version.value.analyses]
        return FormRow(*self.head_of(version), version.value.form, analyses)


class SettingsRoutes(RowRoutes[SettingsRow]):
    kind = "settings"

    @typed()
    def retrieve(self) -> SettingsRow:
        """The axiom, the start equations, and all else that a grammar has only one of."""
        return self.show(self.at.rows(self.kind).get())

    @typed()
    def update(self, body: SettingsInput) -> SettingsRow:
        return self.change(self.at.rows(self.kind).get().row, body.value)

    def show(self, version: Version) -> SettingsRow:
        fields = {name: getattr(version.value, name) for name in SettingsInput.model_fields}
        fields |= {name: dict(fields[name]) for name in ("categories", "expansions")}
        return SettingsRow(*self.head_of(version), **fields)
