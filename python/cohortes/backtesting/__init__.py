"""Start a scenario's methods from past years, and score them against what happened."""
