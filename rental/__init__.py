"""RenTAL: FB-LTAG grammars and their strongly equivalent HPSG grammars."""
