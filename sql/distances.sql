-- grsp_distances.
SELECT * FROM grsp_distances('edges', ARRAY[3, 1], ARRAY[4, 3]);
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.pairs(sources anyarray, targets anyarray, direction text DEFAULT 'out')
RETURNS text LANGUAGE sql AS $$
    SELECT coalesce(string_agg(format('%s>%s:%s', source, target, distance), ' ' ORDER BY source, target), 'none')
    FROM grsp_distances('edges', sources, targets, direction)
$$;

SELECT pg_temp.pairs(ARRAY[2, 3], NULL);
SELECT pg_temp.pairs(ARRAY[4], ARRAY[1, 3], 'in');
SELECT pg_temp.pairs(ARRAY[1, 2, 3, 4], ARRAY[2]);

-- Duplicates count once, NULL elements not at all, and shape does not matter.
SELECT pg_temp.pairs(ARRAY[[1, 1], [NULL, 3]], ARRAY[4, NULL, 4]);
SELECT pg_temp.pairs(ARRAY['1', '01'], ARRAY['4', '+4']);
SELECT pg_temp.pairs(NULL, ARRAY[1]), pg_temp.pairs('{}', ARRAY[1]), pg_temp.pairs(ARRAY[1], '{}'),
       pg_temp.pairs(ARRAY[1], '{NULL}'), pg_temp.pairs(ARRAY[1], ARRAY[99]);

-- A source in no edge reaches itself, if that is a target.
SELECT pg_temp.pairs(ARRAY[99, 4], NULL);
SELECT pg_temp.pairs(ARRAY[98, 99, 2], ARRAY[99, 4]);

-- A cycle is an error only if a source reaches it.
CREATE TEMP TABLE looped AS SELECT source, target, weight FROM edges UNION ALL VALUES (7, 7, -1), (7, 1, 1);
SELECT count(*) FROM grsp_distances('looped', ARRAY[1, 2, 3, 4], ARRAY[4]);
SELECT sqlstate_of($$SELECT grsp_distances('looped', ARRAY[1, 7], ARRAY[4])$$),
       sqlstate_of($$SELECT grsp_distances('looped', ARRAY[1, 2, 3, 7], ARRAY[4])$$),
       sqlstate_of($$SELECT grsp_distances('edges', ARRAY[1], direction => 'up')$$);

-- A source is not solved before its rows are wanted.
SELECT grsp_distances('looped', ARRAY[4, 7]) LIMIT 1;

-- A million rows take no more memory than a few.
SET grsp.max_memory = '256kB';
SELECT count(*), sum(distance) = 1000 * 999 * 1000 / 2
FROM grsp_distances('SELECT i, i % 1000 + 1 FROM generate_series(1, 1000) i',
                    ARRAY(SELECT generate_series(1, 1000)));
