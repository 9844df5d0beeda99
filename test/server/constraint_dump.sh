# shellcheck shell=bash
# The constraint on a view survives pg_dump and pg_restore, also of data alone.

start_server guarded
use_server guarded
sql <<-SQL
	CREATE EXTENSION grsp;
	CREATE SCHEMA "Site";
	SET search_path = "Site", public;
	CREATE TABLE tasks (id, days) AS VALUES (1, 3), (2, 1);
	CREATE TABLE links (predecessor int, successor int, lag int) PARTITION BY LIST (predecessor);
	CREATE TABLE public.other_links PARTITION OF links DEFAULT;
	CREATE VIEW plan (source, target, weight) AS
	SELECT successor, id, -(days + lag) FROM links JOIN tasks ON id = predecessor;
	CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON tasks
	FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan');
	CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON links
	FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan');
	INSERT INTO links VALUES (1, 2, 0), (2, 1, -4);
	CREATE TABLE limits ("Project", source, target, weight) AS VALUES (1, 1, 2, -1), (2, 2, 1, -1);
	CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON limits
	FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('limits', 'Project');
SQL
pg_dump --format=custom --file="$work/dump"

# The cycle weighs 0, so one more day in either table is too much.  The limits
# have a cycle only if they are in one project.
expect_guarded() {
	local change message

	for change in 'tasks SET days = days + 1' 'links SET lag = lag + 1' 'limits SET "Project" = 1'; do
		message=$(sql -c "UPDATE \"Site\".$change" 2>&1) && false
		[[ $message == *'violates constraint "feasible"'* ]] || die "$message"
	done
	expect '2|0' 'SELECT count(*), sum(weight) FROM "Site".plan'
}

start_server guarded_copy
use_server guarded_copy
pg_restore --exit-on-error --dbname=postgres "$work/dump"
expect_guarded

# Here the triggers fire, with an empty search_path.
sql -c 'TRUNCATE "Site".tasks, "Site".links, "Site".limits'
pg_restore --exit-on-error --data-only --dbname=postgres "$work/dump"
expect_guarded
