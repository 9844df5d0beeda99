-- What the other tests share.
CREATE EXTENSION grsp;

CREATE TABLE edges (id int, source int, target int, weight float8);
INSERT INTO edges VALUES (11, 1, 2, 4), (12, 1, 3, 5), (13, 3, 2, -3), (14, 2, 4, 1);

-- grsp_paths on one line, as node:distance<parent, or else its SQLSTATE.
CREATE FUNCTION tree(edges text, source anyelement, direction text DEFAULT 'out',
                     on_negative_cycle text DEFAULT 'error') RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    RETURN (SELECT string_agg(concat(node, ':', distance, '<' || parent), ' ' ORDER BY node)
            FROM grsp_paths(edges, source, direction, on_negative_cycle));
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;

CREATE FUNCTION sqlstate_of(query text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE query;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;

CREATE VIEW algorithms AS
SELECT unnest('{auto, topological_scan, bellman_ford, pape, two_queue, dijkstra}'::text[]) AS algorithm;

SELECT * FROM grsp_paths('edges', 1) ORDER BY node;
