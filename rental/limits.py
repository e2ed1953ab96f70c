"""How large an input may be. The readers and the API share these; docs/security.md lists them."""

from rental.errors import GrammarSyntaxError

MAX_UNPACKED_BYTES = 256 * 2**20
MAX_ARCHIVE_FILES = 20_000
MAX_NESTED_ARCHIVES = 2
MAX_TREE_DEPTH = 100
MAX_TREE_NODES = 2000
MAX_TREE_ENTRIES = 500
MAX_NESTING = 100
"""Of feature structures and other brackets that are not a tree's."""
MAX_TEMPLATE_EQUATIONS = 2000
MAX_ENTRY_WORDS = 100
MAX_SENTENCE_LENGTH = 5000
MAX_SUITE_SENTENCES = 20_000
MAX_SUITE_BYTES = 20 * 2**20

TOO_DEEP = f"a tree may be {MAX_TREE_DEPTH} nodes deep at most"
TOO_MANY_NODES = f"a tree may have {MAX_TREE_NODES:,} nodes at most"
TOO_MANY_ENTRIES = f"a tree may give {MAX_TREE_ENTRIES} entries at most"
TOO_MANY_EQUATIONS = f"a template may expand to {MAX_TEMPLATE_EQUATIONS:,} equations at most"
TOO_MANY_WORDS = f"a lexicon entry may have {MAX_ENTRY_WORDS} words at most"
TOO_NESTED = f"brackets and structures may be nested {MAX_NESTING} deep at most"
TOO_MANY_SENTENCES = f"a suite may have {MAX_SUITE_SENTENCES:,} sentences at most"
SUITE_TOO_LARGE = f"a suite's file may have {MAX_SUITE_BYTES // 2**20} MB at most"


def check_sentence(sentence: str, line: int | None = None) -> None:
    if len(sentence) > MAX_SENTENCE_LENGTH:
        cause = (
            f"a sentence may have {MAX_SENTENCE_LENGTH:,} characters at most, "
            f"and this has {len(sentence):,}"
        )
        raise GrammarSyntaxError(cause, line=line)
