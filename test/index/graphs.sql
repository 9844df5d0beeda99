-- Graphs for the index's tests, and comparing its answers with the table's.

-- A row joins the nodes numbered a and b.  Its weight is its effort plus a
-- difference of heights, so many weights are negative, but a cycle only if its
-- efforts are.  The columns that grsp reads are generated, so that one
-- statement can write any variant.
CREATE TABLE variants (variant, id_type, id_formula, weight_type, scale) AS VALUES
	('whole', 'bigint', '%s', 'bigint', 1),
	('named', 'text', $$'node ' || %s::text$$, 'numeric', 0.01),
	('fractional', 'bigint', '%s * 1000003::bigint', 'float8', 0.1),
	('uuids', 'uuid', 'md5(%s::text)::uuid', 'real', 1);

CREATE TABLE graphs (name text PRIMARY KEY, variant text, side int, spacing int);
CREATE VIEW graph_traits AS SELECT * FROM graphs JOIN variants USING (variant);

CREATE FUNCTION pick(low int, high int) RETURNS int
RETURN low + floor(random() * (high - low + 1));

CREATE FUNCTION height(node int) RETURNS int IMMUTABLE RETURN node::bigint * node % 199;

-- Four edges leave each node of a square, but for those at its rim.  With a
-- larger spacing, two rows are joined only at every so many nodes.  That gives
-- the small separators of a road network, which a hierarchy needs.
CREATE FUNCTION grid(side int, first int, last int, spacing int DEFAULT 1)
RETURNS TABLE (id int, a int, b int, effort int) IMMUTABLE
BEGIN ATOMIC
	SELECT i, i / 4, y * side + x, 10 + i::bigint * i % 9973 % 90
	FROM generate_series(first, least(last, 4 * side * side - 1)) i,
		LATERAL (SELECT i / 4 % side + (ARRAY[1, -1, 0, 0])[i % 4 + 1],
			i / 4 / side + (ARRAY[0, 0, 1, -1])[i % 4 + 1]) AS head (x, y)
	WHERE x BETWEEN 0 AND side - 1 AND y BETWEEN 0 AND side - 1
		AND (i % 4 < 2 OR (x + spacing / 2 * least(y, i / 4 / side)) % spacing = 0);
END;

CREATE PROCEDURE make_table(name text, variant text, side int, spacing int DEFAULT 1) LANGUAGE plpgsql AS $$
DECLARE
	v variants := (SELECT v FROM variants v WHERE v.variant = make_table.variant);
BEGIN
	INSERT INTO graphs VALUES (name, variant, side, spacing);
	EXECUTE format('CREATE TABLE %1$I (id int PRIMARY KEY, a int, b int, effort numeric, remark int,
		source %2$s GENERATED ALWAYS AS (%3$s) STORED,
		target %2$s GENERATED ALWAYS AS (%4$s) STORED,
		weight %5$s GENERATED ALWAYS AS ((effort + height(a) - height(b)) * %6$s) STORED)',
		name, v.id_type, format(v.id_formula, 'a'), format(v.id_formula, 'b'), v.weight_type, v.scale);
	EXECUTE format('INSERT INTO %I SELECT * FROM grid($1, 0, 4 * $1 * $1, $2)', name) USING side, spacing;
END $$;

CREATE PROCEDURE make_index(name text) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format('CREATE INDEX %I ON %I USING grsp (source, target, weight)', name || '_graph', name);
END $$;

CREATE PROCEDURE make_graph(name text, variant text, side int, spacing int DEFAULT 1) LANGUAGE plpgsql AS $$
BEGIN
	CALL make_table(name, variant, side, spacing);
	CALL make_index(name);
END $$;

CREATE PROCEDURE guard(name text) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format('CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON %I DEFERRABLE
		FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles()', name);
END $$;

-- Queries of every kind about a node, chosen at random unless given.  Their rows
-- do not depend on ties or rounding, and say whether each edge that a function
-- names is a visible row that passes the filter.
CREATE FUNCTION questions(name text, node int DEFAULT NULL, filter text DEFAULT NULL)
RETURNS SETOF text STABLE LANGUAGE plpgsql AS $$
DECLARE
	g graph_traits := (SELECT g FROM graph_traits g WHERE g.name = questions.name);
	here int := coalesce(node, pick(0, g.side * g.side - 1));
	near int := abs(here - pick(0, 3) - g.side * pick(0, 3));
	far int := pick(0, g.side * g.side - 1);
	id text := format('(%s)::%s', g.id_formula, g.id_type);
	edges text := coalesce(format('SELECT id, source, target, weight FROM %I WHERE ', name) || filter, name);
	fixed text := '(%s * 1000)::bigint';
	genuine text := format('bool_and(edge IS NULL OR EXISTS (SELECT FROM %I e WHERE e.id = r.edge
		AND (e.source::text, e.target::text) = (r.parent::text, r.node::text)
		AND abs(e.weight - r.weight) < 1e-6 AND %s))', name, coalesce(filter, 'true'));
BEGIN
	RETURN QUERY SELECT format(template, quote_literal(edges), format(id, here), format(id, near), format(id, far),
		format(id, here + g.side * g.side), format(fixed, 'distance'), format(fixed, 'sum(weight)'), genuine,
		(pick(0, 300) + 0.5) * g.scale)
	FROM unnest(ARRAY[
		'SELECT %7$s, %8$s FROM grsp_route(%1$s, %2$s, %3$s) r',
		'SELECT %7$s, %8$s FROM grsp_route(%1$s, %2$s, %4$s) r',
		'SELECT %7$s FROM grsp_route(%1$s, %4$s, %2$s, ''in'')',
		'SELECT %7$s, %8$s FROM grsp_route(%1$s, %3$s, %5$s) r',
		'SELECT source, target, %6$s FROM grsp_distances(%1$s, ARRAY[%2$s, %3$s], ARRAY[%3$s, %4$s])',
		'SELECT source, target, %6$s FROM grsp_distances(%1$s, ARRAY[%2$s, %3$s, %4$s], ARRAY[%2$s, %3$s, %4$s, %5$s])',
		'SELECT node, %6$s, %8$s FROM grsp_tree(%1$s, %2$s, ''out'', %9$s) r GROUP BY 1, 2',
		'SELECT node, %6$s FROM grsp_tree(%1$s, ARRAY[%2$s, %4$s], ''in'', %9$s)',
		'SELECT node, %6$s FROM grsp_paths(%1$s, %2$s)',
		'SELECT node, greatest(-1e9, distance * 1000)::bigint FROM grsp_paths(%1$s, %2$s, ''both'', ''unbounded'')',
		'SELECT %7$s, %8$s FROM grsp_routes(%1$s, %2$s, %3$s, 3) r GROUP BY route',
		'SELECT %7$s < 0, %8$s FROM grsp_negative_cycle(%1$s) r HAVING count(*) > 0',
		'SELECT %7$s < 0, %8$s FROM grsp_negative_cycle(%1$s, %2$s) r',
		'SELECT %7$s, %8$s FROM grsp_negative_cycles(%1$s, 4, %2$s) r GROUP BY cycle',
		'SELECT edges, reached FROM grsp_explain(%1$s, %2$s)']) template;
END $$;

-- A digest of the rows, or the error if it is about the data.
CREATE FUNCTION answer(question text, indexed bool) RETURNS text STABLE LANGUAGE plpgsql
SET grsp.enable_index = on AS $$
DECLARE
	digest text;
BEGIN
	PERFORM set_config('grsp.enable_index', indexed::text, true);
	EXECUTE format('SELECT concat_ws('' '', count(*), min(q::text), sum(hashtext(q::text))) FROM (%s) q', question)
	INTO digest;
	RETURN digest;
EXCEPTION WHEN SQLSTATE '22N01' OR null_value_not_allowed THEN
	RETURN SQLSTATE;
END $$;

-- Counts the scans of grsp indexes by this transaction, and perhaps earlier ones.  REINDEX CONCURRENTLY may have
-- left the table with several indexes.
CREATE FUNCTION index_uses(name text) RETURNS numeric STABLE
RETURN (SELECT coalesce(sum(pg_stat_get_xact_numscans(c.oid)), 0)
	FROM pg_index JOIN pg_class c ON c.oid = indexrelid
	WHERE indrelid = name::regclass AND relam = (SELECT oid FROM pg_am WHERE amname = 'grsp'));

-- Fails unless the answer is the same with the index and without.  Returns
-- whether the index gave it.  Being stable, it asks twice in one snapshot.
CREATE FUNCTION compare(name text, question text) RETURNS bool STABLE LANGUAGE plpgsql AS $$
DECLARE
	uses numeric := index_uses(name);
	given text := answer(question, true);
	used bool := index_uses(name) > uses;
	expected text := answer(question, false);
BEGIN
	IF given <> expected THEN
		RAISE 'the index gives "%" and the table "%" for: %', given, expected, question;
	END IF;
	RETURN used;
END $$;

CREATE PROCEDURE expect_served(name text) LANGUAGE plpgsql AS $$
DECLARE
	question text;
BEGIN
	FOR question IN SELECT questions(name) LOOP
		IF NOT compare(name, question) THEN
			RAISE 'the index was not used for: %', question;
		END IF;
	END LOOP;
END $$;

-- What EXPLAIN ANALYZE says of a question; nothing if that fails for its data.
CREATE FUNCTION plan_of(question text) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
	plan jsonb;
BEGIN
	EXECUTE 'EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ' || question INTO plan;
	RETURN plan;
EXCEPTION WHEN SQLSTATE '22N01' OR null_value_not_allowed THEN
	RETURN '{}';
END $$;

CREATE FUNCTION uses_hierarchy(question text) RETURNS bool
RETURN plan_of(question) @? '$.** ? (@.Methods like_regex "hierarchy" && @."Table Reads" == 0)';

-- Does a search of the index answer the question, with no copy of the whole graph?
CREATE FUNCTION is_searched(question text) RETURNS bool
RETURN plan_of(question) @? '$.** ? (@."Index Searches" > 0 && @."Index Copies" == 0 && @."Table Reads" == 0)';

-- Queries for the routes between so many fixed pairs of nodes.
CREATE FUNCTION routes(name text, count int) RETURNS SETOF text STABLE
BEGIN ATOMIC
	SELECT format('SELECT (sum(weight) * 1000)::bigint FROM grsp_route(%L, (%s)::%4$s, (%3$s)::%4$s)', g.name,
		format(id_formula, i * 7919 % (side * side)), format(id_formula, i * 104729 % (side * side)), id_type)
	FROM graph_traits g, generate_series(1, count) i WHERE g.name = routes.name;
END;

-- Fails unless routes are as the table gives them, and a good share come from the
-- hierarchy.  On a small graph, a far search may run out of its budget.
CREATE PROCEDURE expect_hierarchy(name text) LANGUAGE plpgsql AS $$
DECLARE
	served int := (SELECT count(*) FROM routes(name, 20) q WHERE compare(name, q) AND uses_hierarchy(q));
BEGIN
	IF served < 5 THEN
		RAISE 'the hierarchy of % gave only % routes of 20', name, served;
	END IF;
END $$;

-- Deletes some rows, brings others back and changes weights, with no cycle.
CREATE PROCEDURE churn(name text, round int) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format('INSERT INTO %1$I SELECT e.* FROM graphs, grid(side, 0, 4 * side * side, spacing) e
			WHERE name = %1$L ON CONFLICT DO NOTHING;
		DELETE FROM %1$I WHERE id %% 101 = %2$s %% 101;
		UPDATE %1$I SET effort = 1 + (id + %2$s) %% 120 WHERE id %% 53 = %2$s %% 53', name, round);
END $$;
