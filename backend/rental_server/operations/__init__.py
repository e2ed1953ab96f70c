"""Running a site: its logs, health, backups and pruning."""
