"""Word forms: the morphology and the tokenizer."""
