from django.core.exceptions import PermissionDenied


class PermanentRecordError(PermissionDenied):
    """An attempt to change what must stay. Database triggers refuse the attempts that go around the models."""
