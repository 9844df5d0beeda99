-- Random histories of a table, after each step of which the index must agree
-- with the table.  A disagreement is a WARNING.

-- Sequences are not rolled back, so they make the dice and keep the score.
CREATE SEQUENCE dice;
CREATE SEQUENCE answers;
CREATE SEQUENCE refusals;
CREATE FUNCTION roll(sides int) RETURNS int LANGUAGE sql AS
$$ SELECT (hashint8(nextval('dice')) & 2147483647) % sides $$;

-- A row's weight is made from its "units": a cost, plus the height of node a,
-- less that of node b.  So a cycle is negative only if a cost is.
CREATE TABLE heights (n int PRIMARY KEY, height int) WITH (autovacuum_enabled = off);
CREATE TABLE world (nodes int, side int, relief int, edges text, argument_type text, signed bool, two_way bool);

CREATE PROCEDURE begin_history(seed int, side int, relief int, id_type text, node text, argument_type text,
                               weight_type text, amount text, two_way bool, edges text) LANGUAGE plpgsql AS $$
DECLARE
    nodes int := coalesce(side * side, 14);
    key text := concat_ws(', ', 'source, target', CASE WHEN amount IS NOT NULL THEN 'weight' END,
                          CASE WHEN two_way THEN 'reverse_cost' END);
    worth text := CASE WHEN amount IS NULL THEN '1::float8'
                       WHEN weight_type IN ('interval', 'time') THEN 'extract(epoch FROM %s)::float8'
                       WHEN weight_type = 'money' THEN '%s::numeric::float8' ELSE '%s::float8' END;
BEGIN
    PERFORM setval('dice', seed * 10000000::bigint), setval('answers', 1), setval('refusals', 1);
    DROP TABLE IF EXISTS g CASCADE;
    DROP FUNCTION IF EXISTS node, amount;
    EXECUTE format('CREATE FUNCTION node(n int) RETURNS %s LANGUAGE sql STABLE AS %L',
                   id_type, format('SELECT (%s)::%s', node, id_type));
    EXECUTE format('CREATE FUNCTION amount(k int) RETURNS %s LANGUAGE sql STABLE AS %L',
                   weight_type, format('SELECT (%s)::%s', coalesce(amount, 'k'), weight_type));
    EXECUTE format('CREATE TABLE g (id serial PRIMARY KEY, source %s, target %1$s %s)
                    WITH (fillfactor = 70, autovacuum_enabled = off)', id_type,
                   CASE WHEN amount IS NOT NULL THEN ', weight ' || weight_type END
                   || CASE WHEN two_way THEN ', reverse_cost ' || weight_type ELSE '' END);
    ALTER TABLE g ADD a int, ADD b int, ADD units int, ADD spoiled bool, ADD note int DEFAULT 0;
    IF edges = 'permitted' THEN
        ALTER TABLE g ENABLE ROW LEVEL SECURITY;
        CREATE POLICY passable ON g USING (note % 3 <> 1 AND (id % 2 = 0 OR spoiled IS NOT TRUE));
        GRANT SELECT ON g TO pg_monitor;
        CREATE VIEW permitted AS TABLE g;
        ALTER VIEW permitted OWNER TO pg_monitor;
    END IF;
    EXECUTE format('CREATE VIEW arcs AS SELECT id, source::text AS tail, target::text AS head, %s AS weight FROM %s',
                   format(worth, 'weight'), CASE WHEN edges LIKE 'SELECT %' THEN '(' || edges || ') e' ELSE edges END)
         || CASE WHEN two_way THEN format(' UNION ALL SELECT id, target::text, source::text, %s FROM g',
                                          format(worth, 'reverse_cost')) ELSE '' END;
    EXECUTE format($f$CREATE OR REPLACE FUNCTION derive() RETURNS trigger LANGUAGE plpgsql AS
                      'BEGIN NEW.source = node(NEW.a); NEW.target = node(NEW.b); %s %s RETURN NEW; END'$f$,
                   CASE WHEN amount IS NOT NULL THEN 'NEW.weight = amount(NEW.units);' END,
                   CASE WHEN two_way THEN 'NEW.reverse_cost = amount(NEW.units * 7 % 23);' END);
    CREATE TRIGGER derive BEFORE INSERT OR UPDATE OF a, b, units ON g FOR EACH ROW EXECUTE FUNCTION derive();

    TRUNCATE world, heights;
    INSERT INTO world VALUES (nodes, side, relief, edges, argument_type, weight_type <> 'time', two_way);
    INSERT INTO heights SELECT n, roll(relief) FROM generate_series(0, nodes + 5) n;
    IF side IS NULL THEN
        PERFORM add_edge(roll(nodes - 3), roll(nodes - 3), roll(9)) FROM generate_series(1, 20);
    ELSE
        -- A tenth of the streets are missing; the last rows cannot be left, and the very last is cut off.
        INSERT INTO g (a, b, units)
        SELECT source, target, 5 + roll(15) + s.height - t.height
        FROM grid(side) JOIN heights s ON s.n = source JOIN heights t ON t.n = target
        WHERE roll(10) > 0 AND (source / side, target / side) NOT IN
              ((side - 6, side - 7), (side - 1, side - 2), (side - 2, side - 1));
        ANALYZE g;
    END IF;
    EXECUTE format('CREATE INDEX g_graph ON g USING grsp (%s)', key);
END $$;

CREATE FUNCTION add_edge(a int, b int, cost int) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO g (a, b, units, spoiled)
    SELECT add_edge.a, add_edge.b, cost + s.height - t.height, cost < 0
    FROM heights s, heights t WHERE s.n = add_edge.a AND t.n = add_edge.b;
END $$;

-- A few nodes are in no edge at first.
CREATE FUNCTION any_node() RETURNS int LANGUAGE sql AS 'SELECT roll(nodes + 3) FROM world';
CREATE FUNCTION node_near(n int) RETURNS int LANGUAGE sql AS $$
    SELECT coalesce(abs(n + roll(5) - 2 + side * (roll(5) - 2)) % (nodes + 3), any_node()) FROM world
$$;

CREATE PROCEDURE change() LANGUAGE plpgsql AS $$
#variable_conflict use_variable
DECLARE
    w world := (SELECT world FROM world);
    n int := any_node();
    share int := CASE WHEN w.side IS NULL THEN 9 ELSE (ARRAY[60, 400, 4000])[1 + roll(3)] END;
    lot int := roll(share);
    rise int := roll(2 * w.relief - 1) - w.relief + 1;
BEGIN
    IF roll(2) = 0 THEN
        DELETE FROM g WHERE spoiled;
    END IF;
    CASE roll(12)
    WHEN 0, 1, 2 THEN
        PERFORM add_edge(n, node_near(n), roll(30)), add_edge(node_near(n), n, roll(9));
    WHEN 3 THEN -- a short cut, perhaps between components
        PERFORM add_edge(n, any_node(), roll(9));
    WHEN 4 THEN
        DELETE FROM g WHERE id % share = lot;
    WHEN 5 THEN -- heap-only
        UPDATE g SET note = note + 1 WHERE id % share = lot OR a = n;
    WHEN 6, 7 THEN
        UPDATE g SET units = roll(25) + s.height - t.height FROM heights s, heights t
        WHERE s.n = a AND t.n = b AND id % share = lot;
    WHEN 8, 9 THEN -- the old and new versions of rows may form a cycle, though neither do alone
        UPDATE heights SET height = height + rise WHERE heights.n = n;
        UPDATE g SET units = units + rise * ((a = n)::int - (b = n)::int) WHERE n IN (a, b);
    WHEN 10 THEN
        IF w.signed THEN
            PERFORM add_edge(n, node_near(n), -1 - roll(CASE WHEN w.side IS NULL THEN 12 ELSE 70 END));
        END IF;
    ELSE
        IF roll(3) = 0 THEN
            INSERT INTO g (a, units, spoiled) VALUES (n, 1, true);
        ELSE
            DELETE FROM g WHERE n IN (a, b);
        END IF;
    END CASE;
END $$;

-- The rows of every function, in one shape.
CREATE TYPE hop AS (walk text, step int, node text, distance float8, parent text, edge bigint, weight float8);

CREATE FUNCTION hops_of(query text, OUT hops hop[], OUT state text) LANGUAGE plpgsql STABLE AS $$
BEGIN
    EXECUTE format('SELECT array_agg(q::hop) FROM (%s) q', query) INTO hops;
EXCEPTION WHEN OTHERS THEN
    state = SQLSTATE;
END $$;

-- What is left of an answer when ties are set aside.
CREATE FUNCTION essence(kind text, hops hop[]) RETURNS text[] LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF kind = 'cycle' THEN
        RETURN ARRAY[hops IS NULL];
    ELSIF kind IN ('paths', 'tree', 'distances') THEN
        RETURN ARRAY(SELECT concat_ws(' ', walk, node, round(distance * 1e5) + 0) FROM unnest(hops) ORDER BY 1);
    END IF;
    RETURN ARRAY(SELECT concat_ws(' ', round((array_agg(distance ORDER BY step DESC))[1] * 1e5) + 0,
                                  min(node) FILTER (WHERE step = 0),
                                  (array_agg(node ORDER BY step DESC) FILTER (WHERE kind = 'route'))[1])
                 FROM unnest(hops) GROUP BY walk ORDER BY 1);
END $$;

-- A row whose edge is not in the table, or whose distance does not follow from its parent's.
CREATE FUNCTION false_hop(kind text, hops hop[], direction text) RETURNS hop LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    IF kind = 'paths' THEN
        RETURN (SELECT (walk, NULL, node, distance, parent, NULL, NULL)::hop FROM (
            SELECT walk, node, distance, parent FROM unnest(hops) WHERE parent IS NOT NULL
            EXCEPT
            SELECT h.walk, h.node, h.distance, h.parent
            FROM unnest(hops) h FULL JOIN unnest(hops) p ON p.node = h.parent
                 FULL JOIN (SELECT tail, head, weight FROM arcs WHERE direction <> 'in' UNION ALL
                            SELECT head, tail, weight FROM arcs WHERE direction <> 'out') a
                 ON (tail, head) = (h.parent, h.node)
            WHERE coalesce(abs(p.distance + a.weight - h.distance), 1) < 1e-6) unexplained LIMIT 1);
    END IF;
    RETURN (SELECT h FROM unnest(hops) h FULL JOIN unnest(hops) p ON (p.walk, p.node) = (h.walk, h.parent)
            WHERE coalesce(h.parent IS NOT NULL AND (
                      NOT EXISTS (SELECT FROM arcs a WHERE id = h.edge AND abs(a.weight - h.weight) < 1e-6
                                  AND (direction <> 'in' AND (tail, head) = (h.parent, h.node)
                                       OR direction <> 'out' AND (head, tail) = (h.parent, h.node)) OFFSET 0)
                      OR kind <> 'tree' AND p.node IS NULL
                      OR abs(CASE h.step WHEN 1 THEN 0 ELSE p.distance END + h.weight - h.distance) > 1e-6
                      OR kind LIKE 'cycle%' AND h.step = 1 AND p.distance >= 0), false)
            LIMIT 1);
END $$;

CREATE FUNCTION compare(kind text, direction text, query text) RETURNS void LANGUAGE plpgsql STABLE AS $$
DECLARE
    before record := scans();
    got record := hops_of(query);
    source text := read_since(before.of_indexes, before.of_tables);
    wanted record;
    fault text;
BEGIN
    PERFORM set_config('grsp.enable_index', 'off', true);
    wanted = hops_of(query);
    PERFORM set_config('grsp.enable_index', 'on', true),
            nextval(CASE WHEN got.state IS NULL THEN 'answers' ELSE 'refusals' END::regclass);

    fault = CASE
        WHEN got.state IS DISTINCT FROM wanted.state OR got.state NOT IN ('22N01', '22004', '22023')
            THEN format('SQLSTATE %L, and from the table %L', got.state, wanted.state)
        WHEN source <> 'index' AND coalesce(got.state, '') NOT IN ('22004', '22023')
             AND NOT (direction = 'both' AND (SELECT two_way FROM world)) THEN 'read the ' || source
        WHEN essence(kind, got.hops) <> essence(kind, wanted.hops)
            THEN format('%s, and from the table %s', (essence(kind, got.hops))[:20], (essence(kind, wanted.hops))[:20])
        WHEN kind <> 'distances' AND got.hops IS NOT NULL THEN 'false row ' || false_hop(kind, got.hops, direction)::text
    END;
    IF fault IS NOT NULL THEN
        RAISE WARNING 'at roll %, %: %', currval('dice'), query, fault;
    END IF;
END $$;

-- Asks so many random questions.  It is stable, so that a cursor runs it in the cursor's snapshot.
CREATE FUNCTION examine(questions int) RETURNS void LANGUAGE plpgsql STABLE AS $$
DECLARE
    w world := (SELECT world FROM world);
    walk constant text := 'step, node::text, distance, parent::text, edge, weight';
    tree constant text := $q$'', NULL::int, node::text, distance, parent::text, $q$;
    pair constant text := $q$source::text, NULL::int, target::text, distance, NULL, NULL::int8, NULL::float8$q$;
    direction text;
    n int;
    ids text[];
    form text[];
BEGIN
    FOR i IN 1 .. questions LOOP
        direction = (ARRAY['out', 'out', 'in', 'in', 'both'])[1 + roll(5)];
        n = any_node();
        EXECUTE 'SELECT ARRAY(SELECT node(n)::text FROM unnest($1) n)' INTO ids
        USING ARRAY[n, node_near(n), any_node(), any_node(), any_node()];

        -- On a grid, every other question is a far route.
        form = CASE CASE WHEN w.side IS NOT NULL AND roll(2) = 0 THEN 0 ELSE roll(17) END
        WHEN 0 THEN ARRAY['route', $q$'', @walk FROM grsp_route(@g, @a, @far, @dir)$q$]
        WHEN 1 THEN ARRAY['route', $q$'', @walk FROM grsp_route(@g, @a, @near, @dir)$q$]
        WHEN 2 THEN ARRAY['route', $q$i::text, @walk FROM unnest(@these, @those) WITH ORDINALITY p (s, t, i),
                                      LATERAL grsp_route(@g, s, t, @dir)$q$]
        WHEN 3 THEN ARRAY['route', $q$route::text, @walk FROM grsp_routes(@g, @a, @near, 4, @dir)$q$]
        WHEN 4 THEN ARRAY['route', $q$route::text, @walk FROM grsp_routes(@g, @a, @near, 6, @dir, 5, 7.003)$q$]
        WHEN 5 THEN ARRAY['paths', $q$@tree NULL::int8, NULL::float8 FROM grsp_paths(@g, @a, @dir)$q$]
        WHEN 6 THEN ARRAY['paths', $q$@tree NULL::int8, NULL::float8 FROM grsp_paths(@g, @list, @dir, 'unbounded')$q$]
        WHEN 7 THEN ARRAY['tree', $q$@tree edge, weight FROM grsp_tree(@g, @these, @dir)$q$]
        WHEN 8 THEN ARRAY['tree', $q$@tree edge, weight FROM grsp_tree(@g, @a, @dir, @radius)$q$]
        WHEN 9 THEN ARRAY['tree', $q$@tree edge, weight FROM grsp_tree(@g, @list, @dir, @radius)$q$]
        WHEN 10 THEN ARRAY['distances', $q$@pair FROM grsp_distances(@g, @these, @those, @dir)$q$]
        WHEN 11 THEN ARRAY['distances', $q$@pair FROM grsp_distances(@g, @a::text, @list, @dir)$q$]
        WHEN 12 THEN ARRAY['distances', $q$@pair FROM grsp_distances(@g, ARRAY[@a], NULL, @dir)$q$]
        WHEN 13 THEN ARRAY['cycle', $q$'', @walk FROM grsp_negative_cycle(@g)$q$]
        WHEN 14 THEN ARRAY['cycle', $q$'', @walk FROM grsp_negative_cycle(@g, @a)$q$]
        WHEN 15 THEN ARRAY['cycles', $q$cycle::text, @walk FROM grsp_negative_cycles(@g, 4, k => 5)$q$]
        ELSE ARRAY['cycles', $q$cycle::text, @walk FROM grsp_negative_cycles(@g, 5, @a)$q$]
        END;
        PERFORM compare(form[1], CASE WHEN form[1] LIKE 'cycle%' THEN 'out' ELSE direction END,
                        'SELECT ' || fill(form[2], ARRAY[
            ['@walk', walk], ['@tree', tree], ['@pair', pair], ['@dir', quote_literal(direction)],
            ['@g', quote_literal(w.edges)], ['@a', format('%L::%s', ids[1], w.argument_type)],
            ['@near', format('%L::%s', ids[2], w.argument_type)],
            ['@far', format('%L::%s', ids[3], w.argument_type)],
            ['@these', format('%L::%s[]', ids[1:3], w.argument_type)],
            ['@those', format('%L::%s[]', ids[3:5], w.argument_type)],
            ['@list', format('%L::text', ids[2:3])], ['@radius', (roll(30) - 5.003)::text]]));
    END LOOP;
END $$;

CREATE FUNCTION fill(template text, blanks text[]) RETURNS text LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    FOR i IN 1 .. array_length(blanks, 1) LOOP
        template = replace(template, blanks[i][1], blanks[i][2]);
    END LOOP;
    RETURN template;
END $$;

-- The statements of a history, for \gexec.  "node" makes an id from n, and
-- "amount" a weight from k; with a relief of 1, few weights are negative.
-- "edges" is g, a query on it, or "permitted", a view whose owner is under row security.
CREATE FUNCTION history(seed int, steps int, questions int, id_type text, node text, argument_type text,
                        weight_type text, amount text, relief int DEFAULT 12, two_way bool DEFAULT false,
                        side int DEFAULT NULL, edges text DEFAULT 'g') RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    depth int := 0; -- 1 in a transaction, and one more for each savepoint
    declared bool := false;
    dice int;
BEGIN
    PERFORM setval('dice', seed);
    RETURN NEXT format('CALL begin_history(%s, %L, %s, %L, %L, %L, %L, %L, %L, %L)',
                       seed, side, relief, id_type, node, argument_type, weight_type, amount, two_way,
                       CASE WHEN amount IS NULL THEN 'SELECT id, source, target FROM g' ELSE edges END);
    FOR step IN 1 .. steps LOOP
        RETURN NEXT format('DO $d$ BEGIN PERFORM examine(%s); END $d$', questions);
        dice = roll(20);
        IF dice < 3 THEN
            RETURN NEXT CASE depth WHEN 0 THEN 'BEGIN' ELSE 'SAVEPOINT s' END;
            depth = depth + 1;
        ELSIF dice < 7 AND depth > 0 OR step = steps AND depth > 0 THEN
            IF declared THEN
                RETURN NEXT 'MOVE old; CLOSE old';
                declared = false;
            END IF;
            depth = CASE WHEN step = steps THEN 0 ELSE depth - 1 END;
            RETURN NEXT (CASE depth WHEN 0 THEN '{COMMIT, ROLLBACK}'
                                    ELSE '{RELEASE s, ROLLBACK TO s; RELEASE s}' END::text[])[1 + roll(2)];
            CONTINUE;
        ELSIF dice IN (7, 8) THEN
            RETURN NEXT CASE WHEN depth = 0 AND dice = 7 THEN 'VACUUM (INDEX_CLEANUP ON) g' ELSE 'ANALYZE g (id)' END;
            CONTINUE;
        END IF;
        IF depth > 0 AND NOT declared AND roll(2) = 0 THEN
            RETURN NEXT format('DECLARE old CURSOR FOR SELECT examine(%s)', questions);
            declared = true;
        END IF;
        RETURN NEXT 'CALL change()';
    END LOOP;
    IF depth > 0 THEN
        RETURN NEXT 'COMMIT';
    END IF;
    RETURN NEXT format($q$SELECT %L, currval('answers') > currval('refusals') / 2 AND
                                 currval('answers') + currval('refusals') > %s$q$,
                       concat_ws(' ', id_type, CASE WHEN amount IS NOT NULL THEN weight_type END,
                                 CASE WHEN two_way THEN 'both ways' END), steps * questions);
END $$;
