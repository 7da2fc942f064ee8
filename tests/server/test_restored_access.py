MAKE_TOKENS = """
from django.contrib.auth.models import User
from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
for name in ("Leaked", "Bench"):
    make_token(User.objects.get(username="ines"), name, None, COMMAND_LINE)
"""
END_ACCESS = """
from django.contrib.auth.models import User
from evaluations.models import ApiToken
from evaluations.records.accounts.tokens import revoke
from evaluations.records.audit.lab_history import COMMAND_LINE
revoke(ApiToken.objects.get(name="Leaked"), COMMAND_LINE)
User.objects.filter(username="left").update(is_active=False)
User.objects.filter(username="ines").update(password="another")
User.objects.get(username="moved").groups.clear()
"""
WORKING = "from evaluations.models import ApiToken; print([t.name for t in ApiToken.objects.all() if not t.ended])"
KEPT_REVOKED = "stay revoked: “Leaked” of ines."
NAMED = [KEPT_REVOKED, "left had been deactivated", "password of ines had been", "moved had lost the role Reviewer"]


def test_a_restore_names_the_access_that_it_gives_back(install, tmp_path):
    site, backup, later = install("sqlite", after="migrate"), tmp_path / "lab.backup", tmp_path / "later.backup"
    site.add_users({"ines": "Engineer", "left": "Engineer", "moved": "Reviewer"})
    site.python(MAKE_TOKENS)
    site.run("backup", backup)
    site.python(END_ACCESS)
    site.run("backup", later)

    elsewhere = install("sqlite", after="migrate")
    said = elsewhere.run("restore", backup).stdout
    assert ("“Leaked” of ines, “Bench” of ines" in said, "cannot know" in said, "had been" in said) == (
        True,
        True,
        False,
    )
    assert "not later" in elsewhere.run("restore", later, "--later-backup", backup, check=False).stderr
    said = elsewhere.run("restore", backup, "--later-backup", later).stdout
    assert [words for words in NAMED if words not in said] == []
    # What one restore has learnt holds for the next, into a new database.
    (elsewhere.folder / "data/rflab.sqlite3").unlink()
    assert KEPT_REVOKED in elsewhere.run("restore", backup).stdout
    elsewhere.run("restore", backup, "--revoke-tokens")
    assert elsewhere.python(WORKING) == "[]"

    said = site.run("restore", backup).stdout
    assert [words for words in NAMED if words not in said] == []
    # The database is lost, and its folder is not.
    (site.folder / "data/rflab.sqlite3").write_bytes((elsewhere.folder / "data/rflab.sqlite3").read_bytes())
    site.python("from django.contrib.auth.models import User; User.objects.all().delete()")
    assert KEPT_REVOKED in site.run("restore", backup).stdout
    assert site.python(WORKING) == "['Bench']"
