"""The users, roles, lab details and confirmed values as they stand, in words."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from django.contrib.auth.models import Group, Permission, User

from ...filing.wording import VERSIONS
from ...models import CompanyAccount, Confirmation, Lab, LabChange

Area = LabChange.Area
PASSWORD, NEXT_NUMBER = "Password", "Next number"
# The application changes these two by itself, at a sign-in and at an issue. They count only within a person's change.
FLEETING = (PASSWORD, NEXT_NUMBER)
# Of a table that the lab entered. A change may leave it with fewer.
ROW = "Row"


class Subject(NamedTuple):
    name: str
    values: dict[str, str]


# By area and key.
Settings = dict[tuple[str, int], Subject]


def current_settings() -> Settings:
    settings: Settings = {(Area.LAB, lab.pk): Subject("Lab details", lab_values(lab)) for lab in Lab.objects.all()}
    for role in Group.objects.prefetch_related("permissions").order_by("pk"):
        values = {"Name": role.name, "Permissions": _names(role.permissions.all())}
        settings[Area.ROLE, role.pk] = Subject(role.name, values)
    linked = defaultdict(list)
    for account in CompanyAccount.objects.order_by("pk"):
        linked[account.user_id].append(str(account))
    for user in User.objects.prefetch_related("groups", "user_permissions").order_by("pk"):
        values = {**_user(user), "Company account": ", ".join(linked[user.pk])}
        settings[Area.USER, user.pk] = Subject(user.username, values)
    for confirmation in Confirmation.objects.order_by("pk"):
        values = {
            "Value": str(confirmation),
            "Checked against": confirmation.document,
            "Checked by": confirmation.checked_by,
            "Checked on": str(confirmation.checked_on),
        }
        for number, row in enumerate(confirmation.figures.splitlines(), 1):
            values[f"{ROW} {number}"] = row.replace("\t", " | ")
        settings[Area.CONFIRMATION, confirmation.pk] = Subject(confirmation.key, values)
    return settings


def _names(items: Iterable[Group | Permission]) -> str:
    return ", ".join(sorted(item.name for item in items))


def _yes_or_no(flag: object) -> str:
    return "yes" if flag else "no"


def _user(user: User) -> dict[str, str]:
    return {
        "Username": user.username,
        "First name": user.first_name,
        "Last name": user.last_name,
        "Email address": user.email,
        "Roles": _names(user.groups.all()),
        "Own permissions": _names(user.user_permissions.all()),
        "Active": _yes_or_no(user.is_active),
        "Staff status": _yes_or_no(user.is_staff),
        "Superuser status": _yes_or_no(user.is_superuser),
        PASSWORD: user.password,
    }


def lab_values(lab: Lab) -> dict[str, str]:
    return {
        "Name": lab.name,
        "Address": lab.address,
        "Accreditation": lab.accreditation,
        "Logo": f"picture {hashlib.sha256(lab.logo_png).hexdigest()[:12]}" if lab.logo_png else "",
        "Word template": f"file {hashlib.sha256(lab.word_template).hexdigest()[:12]}" if lab.word_template else "",
        "Decision rule": lab.decision_rule,
        "Standard paragraphs": lab.statements,
        "Paper": lab.paper,
        "Report number pattern": lab.number_pattern,
        NEXT_NUMBER: str(lab.next_number),
        "Next number awaits a check after a restore": _yes_or_no(lab.restored_to),
        "People may issue their own work": _yes_or_no(lab.allow_self_issue),
        # The rest are empty until they are set, or an upgrade would be recorded as a change.
        "A tick for each deciding figure": "required" if lab.require_ticks else "",
        "A revision keeps its report's number": "yes" if lab.keep_number else "",
        **{f"Statement for the manual ({each.label})": lab.manual_wording.get(each.key, "") for each in VERSIONS},
    }
