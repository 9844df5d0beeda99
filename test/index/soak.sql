-- The writers and readers of server/soak.  Each event that is counted is a line
-- of INFO.

-- Readers favor the roads, which have a hierarchy.
CREATE FUNCTION any_graph(writes bool) RETURNS graphs
RETURN (SELECT g FROM graphs g ORDER BY random() / CASE WHEN writes THEN 1 ELSE spacing END LIMIT 1);

-- Edges that a filter leaves out, in any graph.
CREATE TABLE closed (id int PRIMARY KEY);

CREATE ROLE driver;

-- A change of "remark" alone does not reach the index.
CREATE PROCEDURE hide_rows_from_driver(name text) LANGUAGE plpgsql AS $$
BEGIN
	EXECUTE format('ALTER TABLE %1$I ENABLE ROW LEVEL SECURITY;
		CREATE POLICY open_roads ON %1$I USING (id %% 97 <> 0 AND coalesce(remark, 1) %% 16 <> 0);
		GRANT SELECT ON %1$I, closed, graph_traits TO driver', name);
END $$;

-- The last two hide a NULL and a cycle, and half of the cycle that writers contend for.
CREATE FUNCTION any_filter(g graphs) RETURNS text
RETURN (ARRAY['id % 89 <> 0', 'coalesce(remark, 1) % 8 <> 1', 'id NOT IN (TABLE closed)', 'effort > -100',
	'id <> ' || 4 * g.side * g.side])[pick(1, 5)];

-- On roads, most questions are of the kinds that a hierarchy answers.
CREATE FUNCTION any_question(g graphs, node int, filter text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
	kinds text := CASE WHEN g.spacing > 1 AND random() < 0.7 THEN 'grsp_route|grsp_distances' ELSE '' END;
BEGIN
	RETURN (SELECT q FROM questions(g.name, node, filter) q WHERE q ~ kinds ORDER BY random() LIMIT 1);
END $$;

CREATE PROCEDURE compare_at(g graphs, node int) LANGUAGE plpgsql AS $$
DECLARE
	dice int := pick(1, 10);
	filter text := CASE WHEN dice <= 4 THEN any_filter(g) END;
	has_policy bool := dice BETWEEN 4 AND 5;
	question text := any_question(g, node, filter);
	manner text := CASE WHEN has_policy THEN ' under a policy' WHEN filter IS NOT NULL THEN ' with a filter' ELSE '' END;
BEGIN
	IF has_policy THEN
		SET LOCAL ROLE driver;
	END IF;
	IF compare(g.name, question) THEN
		RAISE INFO 'index use%', manner;
		IF uses_hierarchy(question) THEN
			RAISE INFO 'hierarchy use%', manner;
			RAISE INFO 'hierarchy for %', substring(question FROM 'grsp_\w+');
		END IF;
	END IF;
	RESET ROLE;
	RAISE INFO 'comparison';
END $$;

-- Changes some edges at a node.  The graph keeps its size in the long run.
CREATE PROCEDURE change(g graphs, node int) LANGUAGE plpgsql AS $$
DECLARE
	dice int := pick(1, 100);
BEGIN
	-- A hierarchy is of no use from a cycle or many new edges until the next merge, so those are rare.
	IF g.spacing > 1 AND dice BETWEEN 81 AND 92 AND random() < 0.98 THEN
		dice := pick(1, 80);
	END IF;
	IF g.spacing > 1 AND dice BETWEEN 73 AND 80 AND random() < 0.8 THEN
		dice := pick(1, 72);
	END IF;

	-- $1 is the node, $2 an edge that leaves it, $3 the side, $4 the number of nodes and $5 the spacing.
	EXECUTE format(CASE
		WHEN dice <= 25 THEN 'UPDATE %I SET effort = pick(least(2 * $5 - 6, 1), 20) WHERE id IN ($2, $2 + 4, $2 + 8)'
		WHEN dice <= 42 THEN 'UPDATE %I SET effort = pick(10, 150) WHERE id BETWEEN $2 AND $2 + 30'
		WHEN dice <= 45 THEN 'WITH opened AS (DELETE FROM closed WHERE id %% 16 = $1 %% 16)
			INSERT INTO closed SELECT generate_series($2, $2 + 40, 5) ON CONFLICT DO NOTHING'
		WHEN dice <= 50 THEN 'UPDATE %I SET remark = $1 WHERE id BETWEEN $2 AND $2 + 10'
		WHEN dice <= 60 THEN 'DELETE FROM %I WHERE id BETWEEN $2 AND $2 + 4 OR id BETWEEN -2 * $1 - 100 AND -2 * $1'
		WHEN dice <= 72 THEN 'INSERT INTO %I SELECT * FROM grid($3, $2, $2 + 100, $5) ON CONFLICT DO NOTHING'
		-- A new road to the next row, a new node, and an edge from a distant node.
		WHEN dice <= 74 THEN 'INSERT INTO %I VALUES (-2 * $1 - 1, $1, $1 + $3, pick(10, 100)) ON CONFLICT DO NOTHING'
		WHEN dice <= 80 THEN 'INSERT INTO %I VALUES (-2 * $1 - 1, $1, $1 + $4, 3), (-2 * $1 - 2, $1 + $4, $1 + 1, 3)
			ON CONFLICT DO NOTHING'
		WHEN dice <= 82 THEN 'INSERT INTO %I VALUES (-2 * $1 - 1, pick(0, $4 - 1), $1, 20 * $3) ON CONFLICT DO NOTHING'
		-- Too many places for exact sums.
		WHEN dice <= 83 THEN 'UPDATE %I SET effort = 50 + 1e-12 WHERE id = $2'
		-- A cycle.
		WHEN dice <= 85 THEN 'UPDATE %I SET effort = -200 WHERE id = $2'
		-- Half of the one cycle that all writers contend for, or its undoing.
		WHEN dice <= 92 THEN 'INSERT INTO %I SELECT 4 * $4 + $1 %% 2, 3 * $4 + $1 %% 2, 3 * $4 + 1 - $1 %% 2, -1
			ON CONFLICT DO NOTHING'
		ELSE 'DELETE FROM %I WHERE id >= 4 * $4'
	END, g.name) USING node, 4 * node + pick(0, 3), g.side, g.side * g.side, g.spacing;
END $$;

-- Makes changes in a subtransaction, compares answers, and rolls back.  No other session may be affected.
CREATE PROCEDURE change_and_undo(g graphs, node int) LANGUAGE plpgsql AS $$
BEGIN
	CALL change(g, node);
	IF random() < (CASE g.spacing WHEN 1 THEN 0.1 ELSE 0.01 END) THEN
		EXECUTE format('UPDATE %I SET effort = $1 WHERE id = $2', g.name)
		USING (ARRAY[NULL, -1e5, 1e15])[pick(1, 3)], 4 * node;
	END IF;
	CALL compare_at(g, node);
	RAISE SQLSTATE 'UNDO0';
EXCEPTION WHEN SQLSTATE 'UNDO0' THEN
END $$;

CREATE PROCEDURE write_some(g graphs) LANGUAGE plpgsql AS $$
DECLARE
	node int;
BEGIN
	IF random() < 0.3 THEN
		SET CONSTRAINTS ALL DEFERRED;
	END IF;
	FOR i IN 1..pick(1, 5) LOOP
		node := pick(0, g.side * g.side - 1);
		IF random() < 0.1 THEN
			CALL change_and_undo(g, node);
		ELSE
			CALL change(g, node);
		END IF;
	END LOOP;
	IF random() < 0.2 THEN
		CALL compare_at(g, node);
	END IF;
	IF g.name <> 'guarded' AND random() < 0.5 THEN
		EXECUTE format('UPDATE %1$I SET effort = 50 WHERE id IN (SELECT edge FROM grsp_negative_cycle(%1$L))', g.name);
	END IF;
	SET CONSTRAINTS ALL IMMEDIATE;
	PERFORM pg_sleep(random() * 0.01);
EXCEPTION
	WHEN deadlock_detected OR serialization_failure THEN
	WHEN SQLSTATE '22N01' THEN
		IF g.name <> 'guarded' THEN
			RAISE;
		END IF;
		RAISE INFO 'refusal';
END $$;

CREATE PROCEDURE read_some(g graphs) LANGUAGE plpgsql AS $$
DECLARE
	cycles text := format('SELECT FROM grsp_negative_cycle(%L)', g.name);
BEGIN
	-- A snapshot grows old, with no lock on the table to hold up the replay of VACUUM.
	IF pg_is_in_recovery() AND random() < 0.1 THEN
		PERFORM pg_sleep(random() * 2);
	END IF;
	IF answer(cycles, false) <> '0' THEN
		IF g.name = 'guarded' THEN
			RAISE 'the guarded table has a negative cycle';
		END IF;
		RAISE INFO 'cycle';
	END IF;
	FOR i IN 1..pick(1, 10) LOOP
		CALL compare_at(g, NULL);
		PERFORM pg_sleep(random() ^ 8 * 0.1);
	END LOOP;
END $$;

-- One session's transactions.  The session lasts, so that its overlay cache grows old.
CREATE PROCEDURE work(writes bool, seed int, seconds int) LANGUAGE plpgsql AS $$
DECLARE
	deadline timestamptz := clock_timestamp() + seconds * interval '1s';
BEGIN
	PERFORM setseed(seed / 2.0 ^ 31);
	WHILE clock_timestamp() < deadline LOOP
		IF random() < 0.1 THEN
			ROLLBACK;
		END IF;
		IF random() < 0.5 THEN
			COMMIT;
		ELSE
			COMMIT;
			SET TRANSACTION ISOLATION LEVEL REPEATABLE READ;
		END IF;
		IF writes THEN
			CALL write_some(any_graph(writes));
		ELSE
			CALL read_some(any_graph(writes));
		END IF;
	END LOOP;
END $$;
