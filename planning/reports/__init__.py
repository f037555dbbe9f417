"""Each look-ahead page's figures and working, described once for the page and for Excel."""
