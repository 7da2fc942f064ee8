"""From a submission to an issued report, with its number, snapshot and files."""
