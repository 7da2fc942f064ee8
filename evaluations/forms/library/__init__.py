"""The forms of the library's drafts."""
