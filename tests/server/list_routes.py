"""Prints each route of the URL configuration as `METHOD path`. A plain view's method is `*`."""

import re

from django.urls import get_resolver


def _routes(patterns, before):
    for each in patterns:
        path = before + str(each.pattern).removeprefix("^").removesuffix("$")
        if hasattr(each, "url_patterns"):
            yield from _routes(each.url_patterns, path)
            continue
        view, methods = each.callback, ["*"]
        if hasattr(view, "actions"):
            methods = view.actions
        elif hasattr(view, "view_class"):
            methods = [
                name for name in view.view_class.http_method_names if hasattr(view.view_class, name)
            ]
        plain = re.sub(r"\(\?P<[^()]*\)|<[^>]*>", "{}", path)
        yield from (f"{name.upper()} {plain}" for name in methods if name != "options")


def main():
    print(*_routes(get_resolver().url_patterns, "/"), sep="\n")
