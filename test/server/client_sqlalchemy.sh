# shellcheck shell=bash
# The manual's model, migration and program for SQLAlchemy and Alembic.

# shellcheck source=test/clients.sh
source "$top/test/clients.sh"

alembic() { "$python" -m alembic.config "$@"; }

# What autogenerate would do, as the migration that it writes.
autogenerate() {
	alembic revision --autogenerate --rev-id=generated >&2
	cat migrations/versions/generated_.py
	rm migrations/versions/generated_.py
}

need_python sqlalchemy alembic psycopg2
start_orm_server sqlalchemy
mkdir "$work/sqlalchemy"
cd "$work/sqlalchemy" || exit

alembic init migrations
sed -i "s,^sqlalchemy.url = .*,sqlalchemy.url = ${DATABASE_URL//&/\\&}," alembic.ini
sed -i -e 's/^target_metadata = None/from models import Base; target_metadata = Base.metadata/' \
	-e 's/connection=connection,/& compare_type=True,/' migrations/env.py
save_files "$top/docs/clients.md" 'SQLAlchemy and Alembic'

# Alembic writes the migration, and the page has the line to add to it.
migration=$(autogenerate)
added=$(added_line "$top/docs/clients.md" 'SQLAlchemy and Alembic')
sed -e "/^def upgrade/a \\    $added" <<<"$migration" >migrations/versions/0001_roads.py

alembic upgrade head
check_orm roads 'source, target' "$python" route.py
migration=$(autogenerate)
[[ $migration == *'def upgrade'* && $migration != *' op.'* ]]

alembic downgrade base
expect '' "SELECT to_regclass('roads_graph')"
alembic upgrade head
