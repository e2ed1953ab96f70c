"""HPSG grammars and their parser. Nothing here knows of LTAG."""
