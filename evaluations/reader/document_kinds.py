"""What a lab's document is."""

from enum import StrEnum


class DocumentKind(StrEnum):
    TEST_REPORT = "test-report"
    DECLARATION = "declaration"
    DATA_SHEET = "data-sheet"
    GRANT = "grant"
    OTHER = "other"

    @property
    def label(self) -> str:
        return "Customer's declaration" if self is DocumentKind.DECLARATION else self.replace("-", " ").capitalize()
