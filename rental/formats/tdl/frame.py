"""What every export adds to the converted grammar's signs: words, lexical rules and tokens."""

HEAD, NON_HEAD = "*head daughter*", "*other daughter*"
"""Keys among the features. No grammar can have them, as its features hold no space."""

DAUGHTER_FEATURES = {HEAD: "HEAD-DTR", NON_HEAD: "NON-HEAD-DTR"}
DELETED = ("ARGS", *DAUGHTER_FEATURES.values(), "NODES")
REDEFINED = {"sign", "phrase"}
TYPES = (
    *("diff-list", "mrs", "hook", "token", "tokens", "filter-rule", "family", "source", "listed"),
    *("guessed", "item", "has-nodes", "word", "tree-rule", "wordless", "headed", "binary"),
    *("no-trees", "listed-word", "listed-words-win"),
)
FEATURES = (
    *("LIST", "LAST", "LTOP", "INDEX", "CONT", "RELS", "CARG", "PRED", "STEM", "SOURCE", "FAMILY"),
    *("TOKENS", "ROOM", "KEY-ARG", "SYNSEM", "MODIFD", *DAUGHTER_FEATURES.values()),
    *("+FORM", "+FROM", "+TO", "+ID", "+TAGS", "+PRBS", "+LIST", "+LAST"),
    *("+CONTEXT", "+INPUT", "+OUTPUT", "+POSITION"),
)

TEXT = """\
string := *top*.
list := *top*.
cons := list & [ FIRST *top*, REST list ].
null := list.
diff-list := *top* & [ LIST list, LAST list ].

; Nothing uses these, but ACE looks for them.
mrs := *top*.
hook := *top* & [ LTOP *top*, INDEX *top*, SYNSEM *top*, MODIFD *top* ].

; ACE fills these in. A word shares its STEM with the token's +FORM, where case matters.
token := *top* &
  [ +FORM string, +FROM string, +TO string, +ID diff-list, +TAGS list, +PRBS list ].
tokens := *top* & [ +LIST list, +LAST token ].
filter-rule := *top* & [ +CONTEXT list, +INPUT list, +OUTPUT list, +POSITION string ].

; Whether the lexicon lists a word, or it is taken as unknown.
source := *top*.
listed := source.
guessed := source.

; The trees that a word selects together. See families.tdl.
family := *top*.
no-trees := family.

; NODES holds the nodes that the lexicon's equations name.
has-nodes := *top* & [ NODES nodes ].
item := has-sym & [ STEM list, SOURCE source, CONT mrs ].
word := item & has-nodes &
  [ STEM < #form & string >, FAMILY family, TOKENS tokens & [ +LIST < [ +FORM #form ] > ] ].
listed-word := word & [ SOURCE listed ].

; SYM is the node that the trunk has reached, and ARG lists the branchings still to come.
; ROOM counts the wordless trees that may still be stacked on a sign, where they could be endless.
sign := item & [ ARG list, ROOM list ].
phrase := sign & [ ARGS list ].
headed := phrase & [ HEAD-DTR sign ].
binary := headed & [ NON-HEAD-DTR sign ].
wordless := sign & has-nodes.

; Puts a word on the anchor of a tree, or of a piece cut off from one.
tree-rule := phrase & has-nodes &
  [ SYM #node, NODES #nodes, SOURCE #source,
    ARGS < word & [ SYM #node, NODES #nodes, SOURCE #source ] > ].
"""
