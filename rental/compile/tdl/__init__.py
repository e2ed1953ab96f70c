"""Reading an HPSG in DELPH-IN's type description language, as ACE, PET and the LKB load it."""
