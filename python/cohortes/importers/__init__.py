"""Publishers' files into a dataset.

A reader for each format gives labelled `Cells`; one interpreter turns those into rows of a
dataset table; `store` merges the rows into a folder.
"""
