"""From FB-LTAG to a strongly equivalent HPSG (Yoshinaga, Miyao, Torisawa and Tsujii 2001).

The paper's four modules are `trees` (with `division` and `combination`), `types`, `lexicon` and
`derivations`. `converter` puts them together.
"""
