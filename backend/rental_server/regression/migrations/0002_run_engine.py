from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("regression", "0001_initial")]

    operations = [
        migrations.AddField(
            model_name="run", name="engine", field=models.CharField(default="", max_length=64)
        ),
    ]
