-- The benchmark's graphs, the same on every machine.  In each, node 1 reaches
-- every node.  Scale 1 is about two million edges.

CREATE SCHEMA make;
CREATE TYPE make.edge AS (id bigint, source bigint, target bigint, cost float8);

CREATE FUNCTION make.draw(key bigint, stream bigint, bound bigint) RETURNS bigint
LANGUAGE sql IMMUTABLE RETURN (hashint8extended(key, stream) & ~(1::bigint << 63)) % bound;

-- In a select list, generate_series streams.
CREATE FUNCTION make.upto(n bigint) RETURNS TABLE (i bigint)
LANGUAGE sql IMMUTABLE AS 'SELECT generate_series(1, n)';

-- Like roads: a square grid with edges both ways, stored in order of source.
CREATE FUNCTION make.grid(scale float8) RETURNS SETOF make.edge LANGUAGE sql STABLE AS $$
    SELECT id, source, target, (1 + make.draw(id, 1, 10000))::float8
    FROM (SELECT row_number() OVER (ORDER BY i, step) AS id, i AS source, i + step AS target
          FROM (SELECT (700 * sqrt(scale))::bigint) s (side), make.upto(side * side),
               unnest(ARRAY[-side, -1, 1, side]) step
          WHERE i + step BETWEEN 1 AND side * side
            AND (abs(step) = side OR (i - 1) / side = (i + step - 1) / side)) e
$$;

-- No locality: a ring, and three random edges per node.
CREATE FUNCTION make.rand(scale float8) RETURNS SETOF make.edge LANGUAGE sql STABLE AS $$
    SELECT i, CASE WHEN i <= n THEN i ELSE 1 + make.draw(i, 2, n) END,
           1 + CASE WHEN i <= n THEN i % n ELSE make.draw(i, 3, n) END,
           (1 + make.draw(i, 4, 10000))::float8
    FROM (SELECT (500000 * scale)::bigint) s (n), make.upto(4 * n)
$$;

-- Heights turn many edges negative, and cancel around every cycle.
CREATE FUNCTION make.climb(source bigint, target bigint) RETURNS bigint
LANGUAGE sql IMMUTABLE RETURN make.draw(target, 5, 50000) - make.draw(source, 5, 50000);

CREATE FUNCTION make.grid_neg(scale float8) RETURNS SETOF make.edge LANGUAGE sql STABLE AS
    'SELECT id, source, target, cost + make.climb(source, target) FROM make.grid(scale)';

CREATE FUNCTION make.rand_neg(scale float8) RETURNS SETOF make.edge LANGUAGE sql STABLE AS
    'SELECT id, source, target, cost + make.climb(source, target) FROM make.rand(scale)';

-- Acyclic, with sixteen edges per node and weights of both signs.
CREATE FUNCTION make.dag_neg(scale float8) RETURNS SETOF make.edge LANGUAGE sql STABLE AS $$
    SELECT i, least(a, b), greatest(a, b), (make.draw(i, 6, 10000) - 5000)::float8
    FROM (SELECT i, CASE WHEN i < n THEN i ELSE 1 + make.draw(i, 7, n) END AS a,
                 1 + CASE WHEN i < n THEN i ELSE make.draw(i, 8, n) END AS b
          FROM (SELECT (125000 * scale)::bigint) s (n), make.upto(16 * n)) e
    WHERE a <> b
$$;

CREATE FUNCTION make.scatter(node bigint) RETURNS bigint LANGUAGE sql IMMUTABLE
RETURN CASE node WHEN 1 THEN 1 ELSE make.draw(node, 9, ~(1::bigint << 63)) END;

-- grid_neg with ids spread over 63 bits, and fractional weights.
CREATE FUNCTION make.grid_sparse(scale float8) RETURNS SETOF make.edge LANGUAGE sql STABLE AS
    'SELECT id, make.scatter(source), make.scatter(target), cost / 7 FROM make.grid_neg(scale)';

CREATE FUNCTION make.grid_text(scale float8)
RETURNS TABLE (id bigint, source text, target text, cost float8) LANGUAGE sql STABLE AS
    $$ SELECT id, 'node-' || source, 'node-' || target, cost FROM make.grid_neg(scale) $$;

CREATE FUNCTION make.grid_numeric(scale float8)
RETURNS TABLE (id bigint, source bigint, target bigint, cost numeric) LANGUAGE sql STABLE AS
    'SELECT id, source, target, round(cost::numeric / 100, 2) FROM make.grid_neg(scale)';

-- grid_neg with a cycle of -1 in the far corner.
CREATE FUNCTION make.grid_cycle(scale float8) RETURNS SETOF make.edge LANGUAGE sql STABLE AS $$
    WITH e AS (SELECT * FROM make.grid_neg(scale))
    TABLE e UNION ALL (SELECT id + 1, target, source, -cost - 1 FROM e ORDER BY id DESC LIMIT 1)
$$;

-- The rest each make some method quadratic, or a recursive search overflow.
CREATE TYPE make.arc AS (source bigint, target bigint, cost float8);
CREATE FUNCTION make.k(scale float8) RETURNS bigint LANGUAGE sql IMMUTABLE RETURN (300000 * scale)::bigint;

-- One downhill path, stored back to front.
CREATE FUNCTION make.chain(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS
    'SELECT 3 * k + 1 - i, 3 * k + 2 - i, -1::float8 FROM make.k(scale) k, make.upto(3 * k)';

-- Each step of an uphill path improves a hub with k leaves.
CREATE FUNCTION make.path_hub(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT source, target, cost::float8 FROM make.k(scale) k, LATERAL (
        VALUES (1, 2, -3 * k), (1, k + 1, -1)
        UNION ALL SELECT i + 1, i + 2, 1 FROM make.upto(k - 2)
        UNION ALL SELECT i + 1, k + 1, 2 * (k - i - 1) FROM make.upto(k - 1)
        UNION ALL SELECT k + 1, k + 1 + i, -1 FROM make.upto(k)) e (source, target, cost)
$$;

-- Each detour of a ladder does the same.
CREATE FUNCTION make.ladder_hub(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT source, target, -1::float8 FROM make.k(scale) k, LATERAL (
        SELECT i, i + 1 FROM make.upto(2 * k - 1)
        UNION ALL SELECT 2 * i - 1, 2 * i + 1 FROM make.upto(k - 1)
        UNION ALL SELECT 2 * i, 2 * k + 1 FROM make.upto(k)
        UNION ALL SELECT 2 * k + 1, 2 * k + 1 + i FROM make.upto(k)) e (source, target)
$$;

-- path_hub with heavy edges from the leaves to node 1, so that no order helps.
CREATE FUNCTION make.path_hub_cyclic(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT * FROM make.path_hub(scale)
    UNION ALL SELECT k + 1 + i, 1, 6 * k FROM make.k(scale) k, make.upto(k)
$$;

-- On the next, the choice of method decides the time.

-- rand with a ring so cheap, and other edges so dear, that shortest paths run
-- along the ring for dozens of steps.
CREATE FUNCTION make.long_paths(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT source, target, CASE WHEN id <= (500000 * scale)::bigint THEN 1 ELSE make.draw(id, 12, 1000000) END::float8
    FROM make.rand(scale)
$$;

CREATE FUNCTION make.long_paths_neg(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS
    'SELECT source, target, cost + 20 * make.climb(source, target) FROM make.long_paths(scale)';

-- grid with weights spread evenly over six powers of ten.
CREATE FUNCTION make.grid_skewed(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS
    'SELECT source, target, round(10 ^ (cost * 6e-4)) FROM make.grid(scale)';

-- A line, and two jumps from each node that cost the square of their length.
CREATE FUNCTION make.shortcuts(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT i, j, ((j - i) * (j - i))::float8
    FROM (SELECT (500000 * scale)::bigint) s (n), make.upto(n),
         unnest(ARRAY[i - 1, i + 1, i + 2 + make.draw(i, 13, 1000), i + 2 + make.draw(i, 14, 1000)]) j
    WHERE j BETWEEN 1 AND n
$$;

-- Few nodes, each with 32 edges.
CREATE FUNCTION make.dense(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT 1 + (source - 1) % n, 1 + (target - 1) % n, cost FROM (SELECT (62500 * scale)::bigint) s (n), make.rand(scale)
$$;

-- dag_neg, but one step in a hundred of its longest path can be taken back.
CREATE FUNCTION make.dag_loops(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT source, target, cost FROM make.dag_neg(scale)
    UNION ALL SELECT 100 * i + 1, 100 * i, 5000 FROM make.upto((1250 * scale)::bigint - 1)
$$;

-- A project as difference constraints, with node 1 for its start.  Each task
-- has a release date and follows three of the "reach" tasks before it; half of
-- those links also limit the wait.  All bounds admit the plan make.planned.
CREATE FUNCTION make.planned(task bigint) RETURNS bigint LANGUAGE sql IMMUTABLE
RETURN 10 * task + make.draw(task, 15, 10);

CREATE FUNCTION make.project(tasks bigint, reach bigint) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    WITH link AS (
        SELECT i, earlier, later, make.planned(later) - make.planned(earlier) AS wait
        FROM make.upto(3 * tasks), LATERAL (SELECT 2 + (i - 1) / 3) l (later),
             LATERAL (SELECT later - 1 - make.draw(i, 16, reach)) e (earlier)
        WHERE earlier > 1)
    SELECT 1, i + 1, -make.draw(i, 17, make.planned(i + 1))::float8 FROM make.upto(tasks)
    UNION ALL SELECT earlier, later, -make.draw(i, 18, wait + 1) FROM link
    UNION ALL SELECT later, earlier, wait + make.draw(i, 19, 100) FROM link WHERE i % 2 = 0
    ORDER BY 1, 2, 3
$$;

CREATE FUNCTION make.schedule(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS
    'SELECT * FROM make.project(make.k(scale), 200)';

CREATE FUNCTION make.schedule_deep(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS
    'SELECT * FROM make.project(make.k(scale), 10)';

-- A hard shape is hidden by five heavy random edges per node, and by numbers
-- in which neighbours are far apart.
CREATE FUNCTION make.noise(nodes bigint) RETURNS SETOF make.arc LANGUAGE sql STABLE AS
    'SELECT 1 + make.draw(i, 20, nodes), 1 + make.draw(i, 21, nodes), 4::float8 * nodes FROM make.upto(5 * nodes)';

CREATE FUNCTION make.stride(node bigint, nodes bigint) RETURNS bigint LANGUAGE sql IMMUTABLE
RETURN 1 + (node - 1) * 2147483647 % nodes;

CREATE FUNCTION make.noisy_ladder(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT make.stride(source, n), make.stride(target, n), cost
    FROM (SELECT 3 * make.k(scale / 3) + 1) s (n),
         LATERAL (SELECT * FROM make.ladder_hub(scale / 3) UNION ALL SELECT * FROM make.noise(n)) e
    ORDER BY 1, 2, 3
$$;

CREATE FUNCTION make.noisy_hub(scale float8) RETURNS SETOF make.arc LANGUAGE sql STABLE AS $$
    SELECT make.stride(source, n), make.stride(target, n), cost
    FROM (SELECT 2 * make.k(scale / 2) + 1) s (n),
         LATERAL (SELECT * FROM make.path_hub(scale / 2) UNION ALL SELECT * FROM make.noise(n)) e
    ORDER BY 1, 2, 3
$$;

-- Any graph with integer ids in another row order, with the nodes renumbered:
-- densely, or for an even seed far apart.
CREATE FUNCTION make.shuffled(edges regclass, seed int) RETURNS SETOF make.arc LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY EXECUTE format('
        WITH number AS (SELECT node, row_number() OVER (ORDER BY node <> 1, hashint8extended(node, $1)) AS n
                        FROM (SELECT source FROM %1$s UNION SELECT target FROM %1$s) nodes (node))
        SELECT 1 + (s.n - 1) * gap, 1 + (t.n - 1) * gap, cost
        FROM (SELECT CASE $1 %% 2 WHEN 0 THEN 1000003 ELSE 1 END) g (gap), %1$s JOIN number s ON s.node = source JOIN number t ON t.node = target
        ORDER BY hashint8extended(s.n * 10000019 + t.n, $1)', edges) USING seed;
END $$;
