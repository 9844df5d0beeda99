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

-- Any of those four in another row order, with the nodes renumbered: densely,
-- or for an even seed far apart.
CREATE FUNCTION make.shuffled(edges regclass, seed int) RETURNS SETOF make.arc LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY EXECUTE format('
        WITH number AS (SELECT node, row_number() OVER (ORDER BY node <> 1, hashint8extended(node, $1)) AS n
                        FROM (SELECT source FROM %1$s UNION SELECT target FROM %1$s) nodes (node))
        SELECT 1 + (s.n - 1) * gap, 1 + (t.n - 1) * gap, cost
        FROM (SELECT CASE $1 %% 2 WHEN 0 THEN 1000003 ELSE 1 END) g (gap), %1$s JOIN number s ON s.node = source JOIN number t ON t.node = target
        ORDER BY hashint8extended(s.n * 10000019 + t.n, $1)', edges) USING seed;
END $$;
