"""Limits on guessing passwords. They are counted in the database, so all processes share them."""

import hashlib
import math
import time
from dataclasses import dataclass

from django.db.models import F, QuerySet, Value
from django.db.models.functions import Greatest

from rental_server.accounts.models import Allowance
from rental_server.api.errors import Throttled


@dataclass(frozen=True)
class Guesses:
    """Each subject has some `free` attempts, and gets one back every so many `seconds`."""

    kind: str
    free: int
    seconds: int
    cause: str

    def spend(self, subject: str) -> None:
        now = time.time()
        last_allowed = now + (self.free - 1) * self.seconds
        Allowance.objects.filter(whole_at__lt=now - self.seconds).delete()
        new = Allowance(key=self._key(subject), whole_at=now)
        Allowance.objects.bulk_create([new], ignore_conflicts=True)
        # One statement, so that attempts at the same moment are all counted.
        allowed = self._of(subject).filter(whole_at__lte=last_allowed + 1)
        if allowed.update(whole_at=Greatest("whole_at", Value(now)) + self.seconds):
            return
        if spent := self._of(subject).first():
            raise Throttled(self.cause, math.ceil(spent.whole_at - last_allowed))

    def give_back(self, subject: str) -> None:
        self._of(subject).update(whole_at=F("whole_at") - self.seconds)

    def forget(self, subject: str) -> None:
        self._of(subject).delete()

    def _of(self, subject: str) -> QuerySet[Allowance]:
        return Allowance.objects.filter(key=self._key(subject))

    def _key(self, subject: str) -> str:
        # People type passwords into the field for the name.
        return hashlib.sha256(f"{self.kind} {subject}".encode()).hexdigest()


AT_NAME = Guesses("name", 10, 60, "too many wrong passwords")
FROM_ADDRESS = Guesses("address", 50, 10, "too many attempts to sign in from your address")
