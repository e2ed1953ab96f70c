import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("grammars", "0001_initial"),
        ("jobs", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Suite",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("seconds", models.FloatField(default=30)),
                ("digest", models.CharField(default="", max_length=64)),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=64)),
                ("revision", models.PositiveIntegerField()),
                ("step", models.PositiveIntegerField()),
                ("seconds", models.FloatField()),
                ("verify", models.BooleanField()),
                ("scheduled", models.BooleanField()),
                ("regressions", models.PositiveIntegerField(null=True)),
                ("measures", models.JSONField(default=list)),
                ("unused", models.JSONField(default=list)),
                (
                    "against",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="regression.run",
                    ),
                ),
                (
                    "draft",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.CASCADE, to="grammars.draft"
                    ),
                ),
                (
                    "grammar",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, to="grammars.grammar"
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, to="jobs.job"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Schedule",
            fields=[
                (
                    "suite",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        serialize=False,
                        to="regression.suite",
                    ),
                ),
                ("cron", models.CharField(max_length=200)),
                ("time_zone", models.CharField(max_length=200)),
                ("verify", models.BooleanField()),
                ("due", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.AddField(
            model_name="suite",
            name="baseline",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="regression.run",
            ),
        ),
        migrations.AddField(
            model_name="suite",
            name="grammar",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, to="grammars.grammar"
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="suite",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.SET_NULL, to="regression.suite"
            ),
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("text", models.TextField()),
                ("starred", models.BooleanField()),
                ("phenomena", models.JSONField(default=list)),
                ("comment", models.TextField(default="")),
                ("wanted", models.TextField(default="")),
                (
                    "suite",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, to="regression.suite"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Result",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("text", models.TextField()),
                ("starred", models.BooleanField()),
                ("phenomena", models.JSONField(default=list)),
                ("comment", models.TextField(default="")),
                ("wanted", models.TextField(default="")),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("pending", "Pending"),
                            ("parsed", "Parsed"),
                            ("rejected", "Rejected"),
                            ("endless", "Endless"),
                            ("time", "Time"),
                            ("memory", "Memory"),
                            ("refused", "Refused"),
                            ("crashed", "Crashed"),
                        ],
                        default="pending",
                        max_length=20,
                    ),
                ),
                ("taken_by", models.BigIntegerField(null=True)),
                ("crashes", models.PositiveSmallIntegerField(default=0)),
                ("count", models.TextField(null=True)),
                ("unknown", models.JSONField(default=list)),
                ("message", models.TextField(default="")),
                ("seconds", models.FloatField(default=0)),
                ("fingerprint", models.TextField(default="")),
                ("trees", models.JSONField(default=list)),
                ("preferred", models.BooleanField(null=True)),
                ("equivalent", models.BooleanField(null=True)),
                ("broken_in", models.PositiveIntegerField(null=True)),
                (
                    "run",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        to="regression.run",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("run", "position"), name="result_position")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="suite",
            constraint=models.UniqueConstraint(fields=("grammar", "name"), name="suite_name"),
        ),
    ]
