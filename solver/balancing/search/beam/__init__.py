"""A beam search that fills one worker at a time: it finds plans with few workers, or proves that none exists."""
