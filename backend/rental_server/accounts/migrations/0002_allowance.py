from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Allowance",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("whole_at", models.FloatField(db_index=True)),
            ],
        ),
        migrations.RemoveField(model_name="user", name="guesses"),
        migrations.RemoveField(model_name="user", name="last_guess"),
    ]
