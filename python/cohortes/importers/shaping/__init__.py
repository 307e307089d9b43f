"""From a publisher's cells, totals and all, to the rows of a dataset."""
