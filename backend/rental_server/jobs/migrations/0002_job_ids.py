from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("jobs", "0001_initial")]

    operations = [
        migrations.AddField("job", "message", models.CharField(default="", max_length=64)),
        migrations.AddField("job", "request_id", models.CharField(default="", max_length=64)),
    ]
