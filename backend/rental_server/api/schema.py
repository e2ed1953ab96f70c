"""The OpenAPI schema of typed views, derived from the classes that they take and return."""

import re
from functools import cache
from typing import Any

from django.http import HttpResponse
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent
from drf_spectacular.utils import OpenApiParameter
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode

from rental_server.api.errors import ApiError
from rental_server.api.typed import Signature

REFERENCE = "#/components/schemas/{model}"


class _Generator(GenerateJsonSchema):
    def field_is_required(self, field: Any, total: bool) -> bool:
        # A dataclass such as `Tree` goes both ways, and has one description.
        is_whole = self.mode == "serialization" or field["type"] == "dataclass-field"
        return is_whole or super().field_is_required(field, total)

    def tuple_schema(self, schema: Any) -> dict[str, Any]:
        # Generated clients read tuples as lists. Ours hold one type each.
        described = super().tuple_schema(schema)
        if items := described.pop("prefixItems", None):
            described["items"] = items[0]
        return described

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def default_schema(self, schema: Any) -> dict[str, Any]:
        # Client generators take a field with a default to be required.
        return self.generate_inner(schema["schema"])

    def normalize_name(self, name: str) -> str:
        return super().normalize_name(name).rstrip("_")


@cache
def _json_schema(shape: Any, mode: JsonSchemaMode) -> tuple[dict[str, Any], dict[str, Any]]:
    """A reference to the shape's schema, and the components that it needs."""
    schema = TypeAdapter(list[shape]).json_schema(
        ref_template=REFERENCE, schema_generator=_Generator, mode=mode
    )
    return schema["items"], schema.get("$defs", {})


class TypedSchema(AutoSchema):
    view: Any

    @property
    def _signature(self) -> Signature:
        signature: Signature = getattr(self.view, self.view.action).signature
        return signature

    def get_operation_id(self) -> str:
        return f"{self.view.basename}_{self.view.action}"

    def get_tags(self) -> list[str]:
        return [self.view.basename]

    def get_description(self) -> str:  # type: ignore[override]
        return re.sub(r"\n +", "\n", getattr(self.view, self.view.action).__doc__ or "").strip()

    def get_response_serializers(self) -> Any:
        return {}

    def get_override_parameters(self) -> list[Any]:
        parameters = [
            OpenApiParameter(name, str if name == "ref" else int, "path")
            for name in re.findall(r"\{(\w+)\}", self.path)
        ]
        if query := self._signature.query:
            schema = _json_schema(query, "validation")[1][query.__name__]
            for name, field in schema["properties"].items():
                is_required = name in schema.get("required", ())
                given = field.get("anyOf", [field])[0]
                parameters.append(OpenApiParameter(name, given, required=is_required))
        if hasattr(self.view, "kind") and self.method in ("PUT", "PATCH", "DELETE"):
            is_required = self.method == "PUT"
            parameters.append(OpenApiParameter("If-Match", str, "header", required=is_required))
        return parameters

    def _get_request_body(self, direction: Any = "request") -> dict[str, Any] | None:
        if not self._signature.body:
            return None
        schema = self._register(self._signature.body, "validation")
        is_required = any(each.is_required() for each in self._signature.body.model_fields.values())
        return {"required": is_required, "content": {self.map_parsers()[0]: {"schema": schema}}}

    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        result, status = self._signature.result, str(self._signature.status)
        responses: dict[str, Any] = {"default": self._response("An error", ApiError)}
        if result is type(None):
            responses[status] = {"description": "Done"}
        elif result is HttpResponse:
            file = {"schema": {"type": "string", "format": "binary"}}
            responses[status] = {"description": "A file", "content": {"*/*": file}}
        else:
            responses[status] = self._response("Done", result)
            if hasattr(result, "pending"):
                responses["202"] = self._response("Not done yet: ask again", result)
        return responses

    def _response(self, description: str, shape: Any) -> dict[str, Any]:
        schema = self._register(shape, "serialization")
        return {"description": description, "content": {"application/json": {"schema": schema}}}

    def _register(self, shape: Any, mode: JsonSchemaMode) -> dict[str, Any]:
        reference, components = _json_schema(shape, mode)
        for name, schema in components.items():
            component = ResolvedComponent(name, "schemas", schema, name)  # type: ignore[no-untyped-call]
            self.registry.register_on_missing(component)
            if self.registry[component].schema != schema:
                raise TypeError(f"two shapes of the API are named {name}")
        return reference
