-- The recipes of docs/schedules.md on harder inputs.
SET client_min_messages = warning;
SET session_replication_role = replica; -- The page's constraints would refuse these rows.
SELECT setseed(0.4);

DO $$ BEGIN ASSERT (SELECT index IS NOT NULL FROM grsp_index('bounds')); END $$;

-- The deadline of 10 misses one chain of lags by 1, and another by 50.
DELETE FROM lags;
INSERT INTO lags VALUES (1, '1', '2', -999, 10), (2, '2', '1', -999, -11), (3, '2', '3', -999, 0), (4, '3', '1', -999, -60);
DO $$ BEGIN ASSERT (SELECT missing(lags) FROM lags WHERE id = 1) = 50; END $$;

-- Random projects, against forward and backward passes over the tasks and links themselves.
TRUNCATE projects, tasks, links;
INSERT INTO projects SELECT n, CASE WHEN n % 2 = 0 THEN 5 + random() * 25 END FROM generate_series(1, 60) n;
INSERT INTO tasks SELECT project, n, random() * 6 FROM projects, generate_series(1, 6) n;
INSERT INTO links
SELECT project, p.name, s.name, (ARRAY['FS', 'SS', 'FF', 'SF'])[ceil(random() * 4)], random() * 5 - 1,
       CASE WHEN random() < 0.3 THEN 3 + random() * 5 END
FROM tasks p JOIN tasks s USING (project) WHERE p.name <> s.name AND random() < CASE WHEN p.name < s.name THEN 0.4 ELSE 0.02 END;

CREATE TABLE times AS SELECT *, 0 AS earliest, 0 AS latest FROM tasks;
CREATE INDEX ON times (project, name);
ANALYZE projects, tasks, links, times;

-- Each link's lag if all tasks start at their earliest, and if all start at their latest.
CREATE VIEW gaps AS
SELECT links.*, s.earliest - p.earliest + ends AS early_lag, s.latest - p.latest + ends AS late_lag
FROM links JOIN times p USING (project) JOIN times s USING (project),
     LATERAL (SELECT (right(type, 1) = 'F')::int * s.days - (left(type, 1) = 'F')::int * p.days) t (ends)
WHERE p.name = predecessor AND s.name = successor;

DO $$ BEGIN
    FOR pass IN 1..7 LOOP
        UPDATE times t SET earliest = earliest + greatest(0,
            (SELECT max(lag - early_lag) FROM gaps WHERE (project, successor) = (t.project, t.name)),
            (SELECT max(early_lag - max_lag) FROM gaps WHERE (project, predecessor) = (t.project, t.name)));
    END LOOP;
    UPDATE times t SET latest = coalesce(deadline, (SELECT max(earliest + days) FROM times WHERE project = t.project)) - days
    FROM projects p WHERE p.project = t.project;
    FOR pass IN 1..7 LOOP
        UPDATE times t SET latest = latest - greatest(0,
            (SELECT max(lag - late_lag) FROM gaps WHERE (project, predecessor) = (t.project, t.name)),
            (SELECT max(late_lag - max_lag) FROM gaps WHERE (project, successor) = (t.project, t.name)));
    END LOOP;
END $$;

CREATE TABLE impossible AS
SELECT project FROM gaps WHERE early_lag < lag OR early_lag > max_lag
UNION SELECT project FROM times JOIN projects USING (project) WHERE earliest + days > deadline;

DO $$ BEGIN
    ASSERT (SELECT count(*) BETWEEN 10 AND 40 FROM impossible);
    ASSERT ARRAY(TABLE impossible ORDER BY 1) = ARRAY(SELECT project FROM starts WHERE conflict IS NOT NULL ORDER BY 1);
    ASSERT ARRAY(SELECT (project, name, earliest, latest)::text FROM times WHERE project NOT IN (TABLE impossible) ORDER BY 1)
         = ARRAY(SELECT (project, task, earliest, latest)::text FROM starts WHERE task <> 'end' ORDER BY 1);
END $$;
