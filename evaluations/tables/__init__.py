"""A lab's tables in, channels out, and the way back. `reader.read` is the way in.

files: bytes to grids. layout: grids to tables. headings and columns: headers to meanings.
cells: text to quantities. entries, joining and assembly: rows to channels.
"""
