-- The least ratio of docs/recipes.md on random graphs, against a list of all cycles.
SET client_min_messages = warning;
SELECT setseed(0.3);

CREATE TABLE arcs (id serial, source text, target text, weight numeric, time int);
CREATE OR REPLACE VIEW trades AS SELECT id, source, target, weight, time FROM arcs;

CREATE VIEW cycles AS
WITH RECURSIVE paths (nodes, total, time) AS (
    SELECT ARRAY[source, target], weight, time FROM arcs WHERE target >= source
    UNION ALL
    SELECT nodes || target, total + weight, paths.time + arcs.time
    FROM paths JOIN arcs ON source = nodes[cardinality(nodes)]
    WHERE source <> nodes[1] AND target >= nodes[1] AND target <> ALL (nodes[2:]))
SELECT total / time AS ratio FROM paths WHERE nodes[1] = nodes[cardinality(nodes)];

-- Some graphs have no cycle, some no negative one, and some many that tie.  Some ask for the least mean.
DO $$ BEGIN
    FOR graph IN 1..60 LOOP
        DELETE FROM arcs;
        INSERT INTO arcs (source, target, weight, time)
        SELECT floor(random() * 9), floor(random() * 9),
               round((random() * 4 - graph % 3)::numeric, graph % 2 * 9), CASE WHEN graph % 5 < 2 THEN 1 ELSE ceil(random() * 9) END
        FROM generate_series(1, 1 + graph / 2);
        ASSERT (SELECT round(ratio, 12) FROM least_ratio) IS NOT DISTINCT FROM (SELECT round(min(ratio), 12) FROM cycles),
            format('graph %s', graph);
    END LOOP;
END $$;
