-- Seeded graphs, against Floyd and Warshall's method in exact arithmetic.
--
-- A weight is a cost plus a difference of heights, and half the costs are zero,
-- so zero cycles abound.  A third of the graphs have negative costs planted.
SET client_min_messages = warning;
SET jit = off;

CREATE TEMP TABLE arcs (id int, u int, v int, w numeric);
CREATE TEMP TABLE truth (u int, v int, d numeric);

CREATE FUNCTION pg_temp.draw(seed int, key int, bound int) RETURNS int LANGUAGE sql
RETURN (hashint4extended(key, seed) & 2147483647) % bound;

-- Fills "truth" with each pair that has a path.
CREATE PROCEDURE pg_temp.floyd_warshall(n int) LANGUAGE plpgsql AS $$
DECLARE
    d numeric[] := array_fill(NULL::numeric, ARRAY[n, n]);
    a record;
BEGIN
    FOR i IN 1..n LOOP d[i][i] := 0; END LOOP;
    FOR a IN TABLE arcs LOOP d[a.u][a.v] := least(d[a.u][a.v], a.w); END LOOP;
    FOR k IN 1..n LOOP FOR i IN 1..n LOOP FOR j IN 1..n LOOP
        d[i][j] := least(d[i][j], d[i][k] + d[k][j]);
    END LOOP; END LOOP; END LOOP;
    DELETE FROM truth;
    INSERT INTO truth
    SELECT i, j, CASE WHEN EXISTS (SELECT FROM generate_series(1, n) k
                                   WHERE d[k][k] < 0 AND d[i][k] + d[k][j] IS NOT NULL)
                      THEN '-Infinity' ELSE d[i][j] END
    FROM generate_series(1, n) i, generate_series(1, n) j WHERE d[i][j] IS NOT NULL;
END $$;

-- Node n's id in each type, and back.
CREATE FUNCTION pg_temp.id(n int, sample bigint) RETURNS bigint LANGUAGE sql RETURN n * sample;
CREATE FUNCTION pg_temp.id(n int, sample text) RETURNS text LANGUAGE sql RETURN n || sample;
CREATE FUNCTION pg_temp.id(n int, sample uuid) RETURNS uuid LANGUAGE sql RETURN rpad(n::text, 32, '0')::uuid;
CREATE FUNCTION pg_temp.n(id anyelement) RETURNS int LANGUAGE sql AS 'SELECT left(id::text, 1)::int';

-- Distances are in tenths, so rounding to that leaves no noise.
CREATE FUNCTION pg_temp.tenths(x float8) RETURNS numeric LANGUAGE sql RETURN round(x::numeric, 1);

CREATE FUNCTION pg_temp.check_paths(edges text, direction text, sources int[], sample anyelement)
RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    cyclic boolean := EXISTS (SELECT FROM truth WHERE u = ANY (sources) AND d = '-Infinity');
BEGIN
    ASSERT cyclic = (tree(edges, ARRAY(SELECT pg_temp.id(unnest(sources), sample)), direction) = '22N01');
    ASSERT (
        WITH RECURSIVE p AS (
            SELECT pg_temp.n(node) AS node, pg_temp.tenths(distance) AS d, pg_temp.n(parent) AS parent
            FROM grsp_paths(edges, ARRAY(SELECT pg_temp.id(unnest(sources), sample)), direction, 'unbounded')),
        rooted AS (
            SELECT node, d FROM p WHERE parent IS NULL AND (d = '-Infinity' OR d = 0 AND node = ANY (sources))
            UNION ALL
            SELECT p.node, p.d FROM rooted r JOIN p ON p.parent = r.node
            WHERE r.d > '-Infinity' AND EXISTS (SELECT FROM arcs WHERE (u, v, w) = (r.node, p.node, p.d - r.d)))
        SELECT ARRAY(SELECT (node, d) FROM rooted ORDER BY 1) =
               ARRAY(SELECT (v, min(d)) FROM truth WHERE u = ANY (sources) GROUP BY v ORDER BY 1)
           AND (SELECT count(*) FROM p) = (SELECT count(*) FROM rooted));
    RETURN cyclic;
END $$;

CREATE TYPE pg_temp.step AS (step int, node text, distance float8, parent text, edge bigint, weight float8);

-- The total of a walk, whose steps must be real edges and join up.
CREATE FUNCTION pg_temp.total(steps pg_temp.step[], start int, finish int) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
    s pg_temp.step;
    total numeric := 0;
    visited int[] := '{}';
BEGIN
    FOREACH s IN ARRAY steps LOOP
        ASSERT s.step = cardinality(visited) + 1 AND pg_temp.n(s.parent) = start;
        ASSERT EXISTS (SELECT FROM arcs WHERE (id, u, v, w) = (s.edge, start, pg_temp.n(s.node), pg_temp.tenths(s.weight)));
        start := pg_temp.n(s.node);
        total := total + pg_temp.tenths(s.weight);
        ASSERT pg_temp.tenths(s.distance) = total AND start <> ALL (visited);
        visited := visited || start;
    END LOOP;
    ASSERT start = finish;
    RETURN total;
END $$;

CREATE FUNCTION pg_temp.check_route(edges text, direction text, s int, t int, sample anyelement)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    expected numeric := (SELECT d FROM truth WHERE (u, v) = (s, t));
    steps pg_temp.step[];
BEGIN
    steps := (SELECT array_agg(ROW(r.*)::pg_temp.step)
              FROM grsp_route(edges, pg_temp.id(s, sample), pg_temp.id(t, sample), direction) r);
    ASSERT CASE WHEN expected IS NULL THEN steps IS NULL ELSE pg_temp.total(steps[2:], s, t) = expected END;
EXCEPTION WHEN SQLSTATE '22N01' THEN
    ASSERT expected = '-Infinity';
END $$;

CREATE FUNCTION pg_temp.check_cycle(steps pg_temp.step[], source int) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    start int := pg_temp.n(steps[1].parent);
    unbounded int[] := ARRAY(SELECT v FROM truth WHERE u = coalesce(source, u) AND d = '-Infinity');
BEGIN
    ASSERT CASE WHEN steps IS NULL THEN unbounded = '{}'
                ELSE pg_temp.total(steps, start, start) < 0 AND start = ANY (unbounded) END;
END $$;

CREATE FUNCTION pg_temp.check_distances(edges text, direction text, sources int[], targets int[], sample anyelement)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    cyclic boolean := EXISTS (SELECT FROM truth WHERE u = ANY (sources) AND d = '-Infinity');
BEGIN
    ASSERT ARRAY(SELECT (pg_temp.n(source), pg_temp.n(target), pg_temp.tenths(distance))
                 FROM grsp_distances(edges, ARRAY(SELECT pg_temp.id(unnest(sources), sample)),
                                     (SELECT array_agg(pg_temp.id(t, sample)) FROM unnest(targets) t), direction)
                 ORDER BY 1) =
           ARRAY(SELECT (u, v, d) FROM truth
                 WHERE u = ANY (sources) AND (targets IS NULL OR v = ANY (targets)) AND d > '-Infinity' ORDER BY 1);
EXCEPTION WHEN SQLSTATE '22N01' THEN
    ASSERT cyclic;
END $$;

-- Checks every function on one graph.  True if node 1 reaches a negative cycle.
CREATE FUNCTION pg_temp.trial(seed int, weights text, sample anyelement) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    n int := 2 + pg_temp.draw(seed, -1, 8);
    algorithm text := (ARRAY(TABLE algorithms))[1 + pg_temp.draw(seed, -2, 6)];
    direction text := ('{out, out, out, in, in, both}'::text[])[1 + pg_temp.draw(seed, -3, 6)];
    hills int := CASE WHEN algorithm = 'dijkstra' OR direction = 'both' THEN 1 ELSE 50 END;
    planted boolean := algorithm <> 'dijkstra' AND pg_temp.draw(seed, -4, 3) = 0;
    few int[] := ARRAY(SELECT 1 + pg_temp.draw(seed, -10 - i, n) FROM generate_series(1, 6) i);
    edges text;
BEGIN
    DELETE FROM arcs;
    INSERT INTO arcs
    SELECT i, u, v, (pg_temp.draw(seed, 1000 + v, hills) - pg_temp.draw(seed, 1000 + u, hills) +
                     CASE WHEN planted AND i % 4 = 1 THEN -2 ELSE greatest(pg_temp.draw(seed, 200 + i, 20) - 9, 0) END)
                    * CASE WHEN weights LIKE 'int%' THEN 1 ELSE 0.1 END
    FROM generate_series(1, 1 + pg_temp.draw(seed, -5, 4 * n)) i,
         LATERAL (SELECT 1 + pg_temp.draw(seed, i, n) AS u, 1 + pg_temp.draw(seed, 100 + i, n) AS v) e;
    SELECT format('SELECT * FROM (VALUES %s) e (id, u, v, w)', string_agg(
               format('(%s, %L::%3$s, %4$L::%3$s, %5$L::%6$s)', id, pg_temp.id(u, sample), pg_typeof(sample),
                      pg_temp.id(v, sample), w, weights), ', '))
    INTO edges FROM arcs;
    IF direction = 'in' THEN
        UPDATE arcs SET u = v, v = u;
    ELSIF direction = 'both' THEN
        INSERT INTO arcs SELECT id, v, u, w FROM arcs;
    END IF;
    CALL pg_temp.floyd_warshall(n);

    PERFORM set_config('grsp.algorithm', algorithm, true);
    PERFORM pg_temp.check_paths(edges, direction, few[:3], sample);
    PERFORM pg_temp.check_route(edges, direction, 1, t, sample) FROM generate_series(1, n) t;
    PERFORM pg_temp.check_distances(edges, direction, few, targets, sample) FROM (VALUES (NULL), (few[5:])) t (targets);
    IF direction = 'out' THEN
        PERFORM pg_temp.check_cycle(array_agg(ROW(c.*)::pg_temp.step), NULL) FROM grsp_negative_cycle(edges) c;
        PERFORM pg_temp.check_cycle(array_agg(ROW(c.*)::pg_temp.step), 1)
        FROM grsp_negative_cycle(edges, pg_temp.id(1, sample)) c;
    END IF;
    RETURN pg_temp.check_paths(edges, direction, '{1}', sample);
EXCEPTION WHEN assert_failure THEN
    RAISE 'wrong answer under % in direction % for: %', algorithm, direction, edges;
END $$;

SELECT weights, count(*) AS graphs, count(*) FILTER (WHERE cyclic) BETWEEN 10 AND 100 AS some_cyclic
FROM unnest('{int2, int4, int8, numeric, real, float8}'::text[]) WITH ORDINALITY w (weights, i),
     generate_series(1000 * i::int, 1000 * i::int + 199) seed,
     LATERAL (SELECT CASE seed % 4 WHEN 0 THEN pg_temp.trial(seed, weights, 1::bigint)
                                   WHEN 1 THEN pg_temp.trial(seed, weights, 1000000000000::bigint)
                                   WHEN 2 THEN pg_temp.trial(seed, weights, '-node'::text)
                                   ELSE pg_temp.trial(seed, weights, NULL::uuid) END AS cyclic) t
GROUP BY weights, i ORDER BY i;
