from django.db import models


class Suite(models.Model):
    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE)
    name = models.CharField(max_length=200)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["grammar", "name"], name="suite_name"),)


class Item(models.Model):
    """A sentence of a suite; a `starred` one is ungrammatical."""

    suite = models.ForeignKey(Suite, models.CASCADE)
    position = models.PositiveIntegerField()
    text = models.TextField()
    starred = models.BooleanField()


class Run(models.Model):
    """A suite parsed with a revision, or with a draft at one of its steps."""

    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE)
    suite = models.ForeignKey(Suite, models.SET_NULL, null=True)
    job = models.OneToOneField("jobs.Job", models.CASCADE)
    revision = models.PositiveIntegerField()
    draft = models.ForeignKey("grammars.Draft", models.CASCADE, null=True)
    step = models.PositiveIntegerField()


class Result(models.Model):
    """A sentence as it was when its run began, and what came of it."""

    class Outcome(models.TextChoices):
        PENDING = "pending"
        PARSED = "parsed"
        REJECTED = "rejected"
        ENDLESS = "endless"
        TIME = "time"
        MEMORY = "memory"
        REFUSED = "refused"

    run = models.ForeignKey(Run, models.CASCADE, db_index=False)
    position = models.PositiveIntegerField()
    text = models.TextField()
    starred = models.BooleanField()
    outcome = models.CharField(max_length=20, choices=Outcome, default=Outcome.PENDING)
    # A count of derivations can be larger than any integer column.
    count = models.TextField(null=True)
    unknown = models.JSONField(default=list)
    message = models.TextField(default="")
    seconds = models.FloatField(default=0)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["run", "position"], name="result_position"),)
