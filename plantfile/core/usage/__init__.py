"""A plant's own usage sheets, in whatever shape it keeps them.

`columns` makes out a header, `context` the titles around it, `sheets` turns both into rows of the plant file's
usage table, and `lines` turns those into usage. The browser and the command line both read through here.
"""
