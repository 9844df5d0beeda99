# shellcheck shell=bash
# The manual's models, migration and program for Django.

# shellcheck source=test/clients.sh
source "$top/test/clients.sh"

manage() { DJANGO_SETTINGS_MODULE=settings "$python" -m django "$@"; }

# Newer versions of the shell announce what they import.
run_route() { manage shell --verbosity=0 -c 'import route'; }

need_python django psycopg2
start_orm_server django
mkdir -p "$work/django/maps/migrations"
cd "$work/django" || exit

touch maps/{,migrations/}__init__.py
cat >settings.py <<PYTHON
SECRET_KEY = "test"
INSTALLED_APPS = ["django.contrib.postgres", "maps"]
DATABASES = {"default": {"ENGINE": "django.db.backends.postgresql", "NAME": "postgres", "USER": "app",
                         "PASSWORD": "${DATABASE_URL##*=}", "HOST": "127.0.0.1", "PORT": $PGPORT}}
PYTHON
save_files "$top/docs/clients.md" Django

# Django writes the migration, and the page has the line to add to it.
manage makemigrations
added=$(added_line "$top/docs/clients.md" Django)
sed -i -e '/^from django.db import/i from django.contrib.postgres.operations import CreateExtension' \
	-e "/operations = \\[/a $added" maps/migrations/0001_initial.py

manage migrate
sql -c 'INSERT INTO maps_place SELECT generate_series(1, 5000)'
check_orm maps_road 'source_id, target_id' run_route
manage makemigrations --check --dry-run

manage migrate maps zero
expect 0 "SELECT count(*) FROM pg_extension WHERE extname = 'grsp'"
manage migrate
