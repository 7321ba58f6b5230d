"""The experiments of the COIN paper, done again. See docs/developing/paper.md."""
