"""The library's public names with their parameters, and the commands with their options."""

import ast
import inspect
import pkgutil
import typing
from contextlib import suppress
from enum import EnumType
from importlib import import_module

import typer

from rental.cli.main import application

# As docs/cli.md lists them. Any class of ours that these take or give is public too.
MODULES = (
    "rental.comparison",
    "rental.errors",
    "rental.formats",
    "rental.formats.converted",
    "rental.formats.native",
    "rental.progress",
    "rental.samples",
    "rental.workbench",
)


def names():
    """Each public name, with its parameters if it can be called."""
    found, unseen = {}, [each for module in MODULES for each in _exports(import_module(module))]
    while unseen:
        name, value = unseen.pop()
        if name not in found:
            found[name] = _parameters(value)
            if inspect.isclass(value):
                unseen += [(f"{name}.{own}", each) for own, each in _members(value).items()]
            unseen += [(f"{c.__module__}.{c.__qualname__}", c) for c in _classes_named_by(value)]
    return found


def name_breaks(frozen):
    """A name may move, so long as it can be imported from where it was."""
    found = []
    for name, before in frozen.items():
        try:
            after = _parameters(_resolve(name))
        except (ImportError, AttributeError, KeyError):
            found.append(f"{name} is gone")
        else:
            if not _takes_the_same_calls(before, after):
                found.append(f"{name}{before} is now {after or 'not callable'}")
    return found


def commands(command=None, name="rental"):
    """Each command's arguments and options. A mark follows those that must be given."""
    command = command or typer.main.get_command(application())
    words = [
        f"{word}{'!' if each.required else ''}"
        for each in command.params
        for word in [*each.opts, *each.secondary_opts]
    ]
    arguments = (f"<{n}>{'!' * w.endswith('!')}" for n, w in enumerate(words) if w[0] != "-")
    found = {name: [*arguments, *(word for word in words if word[0] == "-")]}
    for part, each in getattr(command, "commands", {}).items():
        found |= commands(each, f"{name} {part}")
    return found


def command_breaks(old, new):
    found = [f"{name} is gone" for name in old if name not in new]
    for name in old.keys() & new.keys():
        now = {word.rstrip("!") for word in new[name]}
        found += [f"{name} lost {word}" for word in old[name] if word.rstrip("!") not in now]
        found += [f"{name} needs {w}" for w in new[name] if w[-1] == "!" and w not in old[name]]
    return found


def _is_ours(value):
    return getattr(value, "__module__", "").partition(".")[0] == "rental"


def _exports(module):
    def is_defined_here(name, value):
        is_code = inspect.isclass(value) or inspect.isfunction(value)
        return value.__module__ == module.__name__ if is_code else name.isupper()

    own = [name for name, value in vars(module).items() if is_defined_here(name, value)]
    public = getattr(module, "__all__", [name for name in own if name[0] != "_"])
    return [(f"{module.__name__}.{name}", getattr(module, name)) for name in public]


def _members(cls):
    """Fields have no value until there is an instance."""
    found = {}
    for each in filter(_is_ours, reversed(cls.__mro__)):
        found |= dict.fromkeys(inspect.get_annotations(each)) | vars(each)
    return {name: value for name, value in found.items() if name[0] != "_"}


def _resolve(name):
    holder, _, last = name.rpartition(".")
    holder = pkgutil.resolve_name(holder)
    return _members(holder)[last] if inspect.isclass(holder) else getattr(holder, last)


def _classes_named_by(value):
    function = getattr(value, "fget", None) or getattr(value, "func", None) or inspect.unwrap(value)
    if not _is_ours(function):
        return
    hints = []
    for each in (function, function.__init__) if inspect.isclass(function) else (function,):
        # A name that is imported only for the type checker cannot be followed.
        with suppress(NameError, TypeError):
            hints += typing.get_type_hints(each).values()
    while hints:
        hint = hints.pop()
        hints += hint if isinstance(hint, list) else typing.get_args(hint)
        cls = typing.get_origin(hint) or hint
        if inspect.isclass(cls) and _is_ours(cls) and cls.__name__[0] != "_":
            yield cls


def _parameters(value):
    """A signature with no types, and only those defaults that are literals."""
    if isinstance(value, EnumType):
        return ""
    function = getattr(value, "__func__", value)
    if inspect.isclass(function):
        function = function if inspect.isfunction(function.__init__) else function.__new__
    if not (inspect.isclass(function) or inspect.isfunction(inspect.unwrap(function))):
        return ""

    def plain(each):
        is_literal = type(each.default) in (bool, int, str, type(None)) or each.default == ()
        default = each.default if is_literal or each.default is each.empty else ...
        return each.replace(annotation=each.empty, default=default)

    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([*map(plain, parameters)])).replace("=Ellipsis", "=...")


def _takes_the_same_calls(before, after):
    if not (before and after):
        return not before
    (old_order, old), (new_order, new) = _parsed(before), _parsed(after)
    is_kept = all(
        name in new and (default is None or new[name] == default) for name, default in old.items()
    )
    demands_more = any(name not in old and default is None for name, default in new.items())
    return is_kept and not demands_more and new_order[: len(old_order)] == old_order


def _parsed(signature):
    """The names that can be given by position, and each name's default."""
    found = ast.parse(f"def f{signature}: pass").body[0].args
    order = [each.arg for each in (*found.posonlyargs, *found.args)]
    defaults = [None] * (len(order) - len(found.defaults)) + found.defaults + found.kw_defaults
    named = zip([*order, *(each.arg for each in found.kwonlyargs)], defaults, strict=True)
    rest = {mark: "..." for mark, each in (("*", found.vararg), ("**", found.kwarg)) if each}
    return order, {name: default and ast.unparse(default) for name, default in named} | rest
