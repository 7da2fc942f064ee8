"""A lab's tables in, channels out, and the way back. `reader.read` is the way in, and `export` the way out.

The stages are packages, in this order: `files`, `layout`, `columns`, `assembly`. `headings` is their vocabulary.
"""
