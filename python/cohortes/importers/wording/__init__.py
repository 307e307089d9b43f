"""What labels and titles mean, in the languages of `words.yml`."""
