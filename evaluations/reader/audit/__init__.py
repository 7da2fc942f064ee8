"""The limits and sums that a document prints, held against its channels."""
