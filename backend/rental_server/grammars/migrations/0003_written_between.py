from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("grammars", "0002_import"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="version",
            index=models.Index(
                condition=models.Q(("draft__isnull", True), ("since__gt", 1)),
                fields=["grammar", "since"],
                name="version_since",
            ),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(
                condition=models.Q(("draft__isnull", True), ("until__isnull", False)),
                fields=["grammar", "until"],
                name="version_until",
            ),
        ),
    ]
