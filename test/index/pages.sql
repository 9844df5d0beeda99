-- Looking at the pages of an index of format 1, where they have 8 kB and numbers
-- are little-endian.  The offsets are written out, so as not to follow a change
-- in src/pg/index/storage/format.h.

CREATE EXTENSION pageinspect;

CREATE FUNCTION number_at(bytes bytea, start int, size int) RETURNS bigint IMMUTABLE
RETURN (SELECT bit_or(get_byte(bytes, start + i)::bigint << 8 * i) FROM generate_series(0, size - 1) i);

CREATE FUNCTION meta(index text, OUT vacuums bigint, OUT next_identity bigint, OUT identity bigint,
	OUT has_landmarks bool, OUT has_hierarchy bool)
BEGIN ATOMIC
	SELECT number_at(page, 24 + 40, 8), number_at(page, 24 + 56, 8), number_at(page, 24 + 128, 8),
		number_at(page, 24 + 184, 8) <> 0, number_at(page, 24 + 229, 1) <> 0
	FROM get_raw_page(index, 0) page;
END;

-- Names the part of the index that each page belongs to; NULL if it is new, or of another base.
CREATE FUNCTION pages(index text) RETURNS TABLE (block int, part text, identity bigint, used int, page bytea)
BEGIN ATOMIC
	SELECT block,
		CASE
			WHEN kind = 1 THEN 'meta'
			WHEN kind = 2 THEN 'log'
			WHEN identity <> number_at(meta, 24 + 128, 8) THEN NULL
			WHEN kind = 3 THEN 'overflow'
			WHEN number >= number_at(meta, 24 + 488, 4) THEN 'directory'
			ELSE (SELECT name
				FROM unnest('{nodes, out_arcs, in_arcs, ids, strings, slots, originals, components, landmarks,
					ranks, rank_records, upward_arcs}'::text[]) WITH ORDINALITY AS section (name, n)
				WHERE number_at(meta, 24 + 216 + 16 * n::int, 8) > 0
					AND number_at(meta, 24 + 224 + 16 * n::int, 8) <= number
				ORDER BY number_at(meta, 24 + 224 + 16 * n::int, 8) DESC LIMIT 1)
		END,
		identity, number_at(page, 12, 2) - 24, page
	FROM get_raw_page(index, 0) meta,
		generate_series(0, (pg_relation_size(index::regclass) / 8192)::int - 1) block,
		get_raw_page(index, block) page,
		number_at(page, 8168, 8) identity, number_at(page, 8176, 8) number, number_at(page, 8188, 2) kind;
END;

-- The file with checksums that fit, so that the server passes its pages on.
CREATE FUNCTION with_checksums(file bytea) RETURNS bytea LANGUAGE plpgsql AS $$
DECLARE
	checksum int;
BEGIN
	FOR block IN 0..length(file) / 8192 - 1 LOOP
		checksum := page_checksum(substr(file, 8192 * block + 1, 8192), block);
		CONTINUE WHEN checksum IS NULL;
		file := set_byte(set_byte(file, 8192 * block + 8, checksum & 255), 8192 * block + 9, checksum >> 8 & 255);
	END LOOP;
	RETURN file;
END $$;

-- Moving an index gives it a file of which no page is in a buffer, so that can be
-- overwritten while the server runs.  It takes a tablespace "elsewhere".
CREATE PROCEDURE replace_file(index text, bytes bytea) LANGUAGE plpgsql AS $$
DECLARE
	object oid := lo_from_bytea(0, with_checksums(bytes));
BEGIN
	EXECUTE format('ALTER INDEX %I SET TABLESPACE elsewhere', index);
	PERFORM lo_export(object, pg_relation_filepath(index::regclass));
	PERFORM lo_unlink(object);
END $$;

CREATE FUNCTION file_of(index text) RETURNS bytea
RETURN (SELECT string_agg(page, '' ORDER BY block) FROM pages(index));

-- A graph whose index has pages of every part that its variant can have.  The
-- rows that are deleted here are still indexed, and become overflow entries.
CREATE PROCEDURE make_specimen(name text, variant text, side int, spacing int DEFAULT 1) LANGUAGE plpgsql AS $$
BEGIN
	CALL make_table(name, variant, side, spacing);
	EXECUTE format('INSERT INTO %1$I VALUES (-1, 0, %2$s, 5), (-2, 1, 0, -500), (-3, 2, 3, NULL), (-4, 3, 4, 7 + 1e-12);
		DELETE FROM %1$I WHERE id IN (-2, -3)', name, side * side);
	CALL make_index(name);
	EXECUTE format('INSERT INTO %1$I VALUES (-5, 1, %2$s + 1, 5), (-6, %2$s + 1, 2, 5)', name, side * side);
	CALL churn(name, 1);
	EXECUTE format('UPDATE %I SET effort = effort + 1 WHERE id %% 7 = 0', name);
END $$;
