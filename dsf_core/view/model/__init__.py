"""What all pages are written in: frames, and their words, formulas, colours and charts."""
