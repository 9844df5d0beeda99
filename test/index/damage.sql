-- The rounds of server/damage.

CREATE FUNCTION random_bytes(count int) RETURNS bytea
RETURN (SELECT string_agg(set_byte('\x00', 0, pick(0, 255)), '') FROM generate_series(1, count));

-- Little-endian integers and doubles at the edges of their ranges.
CREATE FUNCTION extreme_value() RETURNS bytea
RETURN (SELECT decode(hex, 'hex') FROM unnest('{00, 01, 02, 10, 11, 13, ff, 0000, ffff, ff7f, 00000000, 01000000,
	ffffffff, feffffff, ffffff7f, 00000080, 00000040, 000000c0, 0000000000000000, 0100000000000000,
	ffffffffffffffff, ffffffffffffff7f, 0000000000000080, 0000000001000000, 000000000000f07f, 000000000000f0ff,
	000000000000f87f, ffffffffffffef7f, ffffffffffffefff, 000000000000f0bf, 000000000000f03f,
	00000000000000c3}'::text[]) hex ORDER BY random() LIMIT 1);

-- Where the fields of a part's records begin.  Those of the metapage are the
-- hierarchy's: its flag, its three sections, and the landmarks' unit, which must be zero beside it.
CREATE TABLE layouts (part, size, fields) AS VALUES
	('out_arcs', 18, '{0, 4, 4, 12, 16}'::int[]),
	('in_arcs', 18, '{0, 4, 4, 12, 16}'),
	('rank_records', 16, '{0, 4, 8, 12, 14}'),
	('upward_arcs', 26, '{0, 8, 16, 20, 24}'),
	('meta', 8192, '{229, 376, 384, 392, 400, 408, 416, 184}');

-- Corrupts a page of a part that is chosen at random, and says how.
CREATE PROCEDURE corrupt_page(index text, INOUT file bytea, OUT part text, OUT block int, OUT how text)
LANGUAGE plpgsql AS $$
DECLARE
	dice int := pick(1, 100);
	used int;
	start int;
	other int := pick(1, length(file) / 8192 - 1);
	bytes bytea;
	layout layouts;
BEGIN
	WITH all_pages AS (SELECT * FROM pages(index))
	SELECT p.part, p.block, p.used INTO part, block, used FROM all_pages p
	WHERE p.part = (SELECT name FROM (SELECT DISTINCT q.part FROM all_pages q UNION ALL VALUES ('meta'), ('meta')) parts (name)
		WHERE name IS NOT NULL ORDER BY random() LIMIT 1)
	ORDER BY random() LIMIT 1;
	start := 8192 * block;

	IF dice <= 4 THEN
		how := 'truncated';
		file := substr(file, 1, start + pick(0, 1) * pick(0, 8191));
	ELSIF dice <= 8 THEN
		how := 'zeroed';
		file := overlay(file PLACING decode(repeat('00', 8192), 'hex') FROM start + 1);
	ELSIF dice <= 12 THEN
		how := 'swapped with block ' || other;
		file := overlay(overlay(file PLACING substr(file, 8192 * other + 1, 8192) FROM start + 1)
			PLACING substr(file, start + 1, 8192) FROM 8192 * other + 1);
	ELSE
		how := 'overwritten:';
		used := CASE part WHEN 'meta' THEN 572 ELSE greatest(used, 8) END;
		SELECT * INTO layout FROM layouts l WHERE l.part = corrupt_page.part AND (l.part <> 'meta' OR dice > 75);
		FOR i IN 1..(ARRAY[1, 1, 3, CASE part WHEN 'meta' THEN 5 ELSE 30 END])[pick(1, 4)] LOOP
			-- Another value of the same page often passes the checks.
			bytes := CASE pick(1, 4)
				WHEN 1 THEN random_bytes(pick(1, 8))
				WHEN 2 THEN substr(file, 8192 * block + 25 + pick(0, used / 4 - 1) * 4, 4)
				ELSE extreme_value() END;
			start := CASE
				WHEN dice <= 16 THEN pick(8, 19)     -- the header, but not its LSN
				WHEN dice <= 22 THEN pick(8168, 8184) -- the opaque data
				WHEN layout.size > 0 THEN
					24 + pick(0, used / layout.size) * layout.size + layout.fields[pick(1, cardinality(layout.fields))]
				WHEN part IN ('log', 'overflow', 'originals') THEN 24 + pick(0, used - 1)
				ELSE 24 + pick(0, used - 1) / length(bytes) * length(bytes) END;
			-- So does a number that is nearly right.
			IF random() < 0.25 THEN
				bytes := set_byte('\x00', 0, (get_byte(file, 8192 * block + start) + pick(-2, 2)) & 255);
			END IF;
			file := overlay(file PLACING bytes FROM 8192 * block + start + 1);
			how := concat_ws(' ', how, start || '=' || encode(bytes, 'hex'));
		END LOOP;
	END IF;
END $$;

CREATE PROCEDURE make_victim(variant text, side int, spacing int) LANGUAGE plpgsql AS $$
BEGIN
	DROP TABLE IF EXISTS victim;
	DELETE FROM graphs;
	CALL make_specimen('victim', variant, side, spacing);
END $$;

CREATE PROCEDURE damage(seed int, OUT in_meta bool) LANGUAGE plpgsql AS $$
DECLARE
	file bytea;
	variant text;
	part text;
	block int;
	how text;
BEGIN
	PERFORM setseed(seed / 2.0 ^ 31);
	variant := (SELECT v.variant FROM variants v ORDER BY random() LIMIT 1);
	-- The large grid gets landmarks, and the others a hierarchy.
	IF random() < 0.25 THEN
		CALL make_victim(variant, 40, 1);
	ELSE
		CALL make_victim(variant, pick(10, 16), pick(1, 4));
	END IF;
	IF random() < 0.1 THEN
		INSERT INTO victim VALUES (-7, 41, 40, -500);
	END IF;

	file := file_of('victim_graph');
	CALL corrupt_page('victim_graph', file, part, block, how);
	RAISE INFO 'round %: % graph, part "%", block % %', seed, variant, part, block, how;
	CALL replace_file('victim_graph', file);
	in_meta := block = 0;
END $$;

-- The victim's file, with one field set in all records of a part of the
-- hierarchy, or once in the metapage.
CREATE FUNCTION with_field(part text, start int, bytes bytea) RETURNS bytea LANGUAGE plpgsql AS $$
DECLARE
	size int := coalesce((SELECT l.size FROM layouts l WHERE l.part = with_field.part), 4);
	file bytea := file_of('victim_graph');
	place int;
BEGIN
	FOR place IN SELECT 8192 * block + 24 + generate_series(start, used - 1, size)
		FROM pages('victim_graph') p WHERE p.part = with_field.part
	LOOP
		file := overlay(file PLACING bytes FROM place + 1);
	END LOOP;
	RETURN file;
END $$;

-- Unlike replace_file, this leaves the session's overlay cache as it is.  It
-- takes a small shared_buffers, from which it drives the index's pages.
CREATE PROCEDURE overwrite_victim(file bytea) LANGUAGE plpgsql AS $$
DECLARE
	object oid := lo_from_bytea(0, with_checksums(file));
BEGIN
	CHECKPOINT;
	PERFORM lo_export(object, pg_relation_filepath('victim_graph'));
	CREATE UNLOGGED TABLE ballast (n int, padding char(900)) WITH (fillfactor = 10);
	INSERT INTO ballast SELECT generate_series(1, 8 * setting::int), '' FROM pg_settings WHERE name = 'shared_buffers';
	DROP TABLE ballast;
END $$;

-- Runs a statement on a damaged index.  An error about the damage must advise REINDEX.
-- Damage that no check can notice may give a wrong answer, or one of the errors
-- that some graph would give.
CREATE PROCEDURE run_on_damaged(statement text) LANGUAGE plpgsql AS $$
DECLARE
	hint text;
BEGIN
	EXECUTE statement;
EXCEPTION
	WHEN data_corrupted OR index_corrupted THEN
		GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
		IF hint NOT LIKE '%REINDEX%' THEN
			RAISE;
		END IF;
		RAISE INFO 'noticed';
	WHEN data_exception THEN
END $$;

CREATE PROCEDURE use_victim() LANGUAGE plpgsql AS $$
DECLARE
	question text;
BEGIN
	FOR question IN SELECT questions('victim') UNION ALL SELECT routes('victim', 6) LOOP
		CALL run_on_damaged(question);
	END LOOP;
	CALL run_on_damaged('SELECT grsp_index(''victim'')');
	CALL run_on_damaged('INSERT INTO victim SELECT max(id) + 1, 45, 46, 1 FROM victim');
	CALL run_on_damaged('UPDATE victim SET effort = effort + 1 WHERE id % 6 = 0');
	CALL run_on_damaged('CALL guard(''victim''); UPDATE victim SET effort = 0 WHERE id = 200; DROP TRIGGER feasible ON victim');
END $$;

-- The server itself refuses a page whose header is invalid, with XX001.
CREATE PROCEDURE judge_vacuum(state text, in_meta bool) LANGUAGE plpgsql AS $$
BEGIN
	IF NOT (state IN ('00000', 'XX001') OR state = 'XX002' AND in_meta) THEN
		RAISE 'VACUUM failed with %', state;
	END IF;
END $$;
