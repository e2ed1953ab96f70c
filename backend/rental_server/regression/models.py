from django.db import models

DEFAULT_SECONDS = 30


class Suite(models.Model):
    """`seconds` is what one sentence may take. `digest` stands for all that a run depends on."""

    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE)
    name = models.CharField(max_length=200)
    seconds = models.FloatField(default=DEFAULT_SECONDS)
    digest = models.CharField(max_length=64, default="")
    baseline = models.ForeignKey("Run", models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["grammar", "name"], name="suite_name"),)


class Sentence(models.Model):
    """A `starred` one is ungrammatical. `wanted` is its preferred derivation, by trees' ids."""

    position = models.PositiveIntegerField()
    text = models.TextField()
    starred = models.BooleanField()
    phenomena = models.JSONField(default=list)
    comment = models.TextField(default="")
    wanted = models.TextField(default="")

    class Meta:
        abstract = True


SENTENCE_FIELDS = ("position", "text", "starred", "phenomena", "comment", "wanted")


class Item(Sentence):
    suite = models.ForeignKey(Suite, models.CASCADE)


class Schedule(models.Model):
    """When a suite is run on the newest revision. Beat starts those that are `due`."""

    suite = models.OneToOneField(Suite, models.CASCADE, primary_key=True)
    cron = models.CharField(max_length=200)
    time_zone = models.CharField(max_length=200)
    verify = models.BooleanField()
    due = models.DateTimeField(db_index=True)


class Run(models.Model):
    """A suite parsed with a revision, or with a draft at one of its steps.

    `engine` is the version of the parser. It is compared with the run `against`. The last three
    fields are filled in when it is done.
    """

    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE)
    suite = models.ForeignKey(Suite, models.SET_NULL, null=True)
    digest = models.CharField(max_length=64)
    engine = models.CharField(max_length=64, default="")
    job = models.OneToOneField("jobs.Job", models.CASCADE)
    revision = models.PositiveIntegerField()
    draft = models.ForeignKey("grammars.Draft", models.CASCADE, null=True)
    step = models.PositiveIntegerField()
    seconds = models.FloatField()
    verify = models.BooleanField()
    scheduled = models.BooleanField()
    against = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")
    regressions = models.PositiveIntegerField(null=True)
    measures = models.JSONField(default=list)
    unused = models.JSONField(default=list)


class Result(Sentence):
    """A sentence as it was when its run began, and what came of it.

    `taken_by` is the job that is parsing it, and `crashes` counts the workers that died on it.
    `trees` are the ids of those in its derivations.
    """

    class Outcome(models.TextChoices):
        PENDING = "pending"
        PARSED = "parsed"
        REJECTED = "rejected"
        ENDLESS = "endless"
        TIME = "time"
        MEMORY = "memory"
        REFUSED = "refused"
        CRASHED = "crashed"

    run = models.ForeignKey(Run, models.CASCADE, db_index=False)
    outcome = models.CharField(max_length=20, choices=Outcome, default=Outcome.PENDING)
    taken_by = models.BigIntegerField(null=True)
    crashes = models.PositiveSmallIntegerField(default=0)
    # A count of derivations can be larger than any integer column.
    count = models.TextField(null=True)
    unknown = models.JSONField(default=list)
    message = models.TextField(default="")
    seconds = models.FloatField(default=0)
    fingerprint = models.TextField(default="")
    trees = models.JSONField(default=list)
    preferred = models.BooleanField(null=True)
    equivalent = models.BooleanField(null=True)
    broken_in = models.PositiveIntegerField(null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["run", "position"], name="result_position"),)
