"""Reading by hand: a person's mapping, laid over a document's grids. `applying.apply` is the way in."""
