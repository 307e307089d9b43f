"""Publishers' files into a dataset, in stages. `importing.import_files` runs them.

| package | stage |
|---|---|
| `fetching` | downloads a list of tables |
| `readers` | a file of any format into figures with labels |
| `interpreting` | establishes what is counted, who is covered, where and when |
| `shaping` | from the publisher's cells, totals and all, to the rows of a dataset |
| `storing` | merges the rows into a folder |

`wording` knows what labels and titles mean, and `places` what territories are called.
"""
