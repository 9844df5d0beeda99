-- The writers and readers of server/soak.  Each event that is counted is a line
-- of INFO.

CREATE FUNCTION any_graph() RETURNS graphs
RETURN (SELECT g FROM graphs g ORDER BY random() LIMIT 1);

CREATE PROCEDURE compare_at(name text, node int) LANGUAGE plpgsql AS $$
DECLARE
	question text := (SELECT q FROM questions(name, node) q ORDER BY random() LIMIT 1);
BEGIN
	IF compare(name, question) THEN
		RAISE INFO 'index use';
	END IF;
	RAISE INFO 'comparison';
END $$;

-- Changes some edges at a node.  The graph keeps its size in the long run.
CREATE PROCEDURE change(g graphs, node int) LANGUAGE plpgsql AS $$
DECLARE
	dice int := pick(1, 100);
BEGIN
	-- $1 is the node, $2 an edge that leaves it, $3 the side and $4 the number of nodes.
	EXECUTE format(CASE
		WHEN dice <= 25 THEN 'UPDATE %I SET effort = pick(-4, 20) WHERE id IN ($2, $2 + 4, $2 + 8)'
		WHEN dice <= 45 THEN 'UPDATE %I SET effort = pick(10, 150) WHERE id BETWEEN $2 AND $2 + 30'
		WHEN dice <= 50 THEN 'UPDATE %I SET remark = $1 WHERE id BETWEEN $2 AND $2 + 10'
		WHEN dice <= 60 THEN 'DELETE FROM %I WHERE id BETWEEN $2 AND $2 + 4 OR id BETWEEN -2 * $1 - 100 AND -2 * $1'
		WHEN dice <= 72 THEN 'INSERT INTO %I SELECT * FROM grid($3, $2, $2 + 100) ON CONFLICT DO NOTHING'
		-- A new node, and an edge from a distant node.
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
	END, g.name) USING node, 4 * node + pick(0, 3), g.side, g.side * g.side;
END $$;

-- Makes changes in a subtransaction, compares answers, and rolls back.  No other session may be affected.
CREATE PROCEDURE change_and_undo(g graphs, node int) LANGUAGE plpgsql AS $$
BEGIN
	CALL change(g, node);
	IF random() < 0.1 THEN
		EXECUTE format('UPDATE %I SET effort = $1 WHERE id = $2', g.name)
		USING (ARRAY[NULL, -1e5, 1e15])[pick(1, 3)], 4 * node;
	END IF;
	CALL compare_at(g.name, node);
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
		CALL compare_at(g.name, node);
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
		CALL compare_at(g.name, NULL);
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
			CALL write_some(any_graph());
		ELSE
			CALL read_some(any_graph());
		END IF;
	END LOOP;
END $$;
