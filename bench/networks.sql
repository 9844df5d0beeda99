-- The road networks that are made from the file of --new-york.  They take a
-- scale like the other graphs, and ignore it.

CREATE FUNCTION make.ny(scale float8) RETURNS TABLE (id int, source int, target int, cost int, lot int)
LANGUAGE sql STABLE AS 'SELECT id, source, target, cost, make.draw(id, 1, 100)::int FROM public.ny_file';

CREATE FUNCTION make.ny_climb(source int, target int) RETURNS int
LANGUAGE sql IMMUTABLE RETURN make.draw(target, 2, 8000) - make.draw(source, 2, 8000);

-- Heights turn about two weights in five negative.
CREATE FUNCTION make.ny_neg(scale float8) RETURNS TABLE (id int, source int, target int, cost int, lot int)
LANGUAGE sql STABLE AS 'SELECT id, source, target, cost + make.ny_climb(source, target), lot FROM make.ny(scale)';

-- ny_neg with a depot, node 0, that has about so many two-way links of that cost.
CREATE FUNCTION make.ny_depot(links int, link_cost int) RETURNS TABLE (id int, source int, target int, cost int, lot int)
LANGUAGE sql STABLE AS $$
    SELECT * FROM make.ny_neg(1)
    UNION ALL SELECT edges + 2 * node + way, node * way, node * (1 - way), link_cost, 99
    FROM (SELECT max(greatest(source, target)), max(id) FROM public.ny_file) size (nodes, edges),
         generate_series(nodes / links, nodes, nodes / links) node, generate_series(0, 1) way
$$;

-- Nine copies of ny, three by three.  Thirty two-way roads lead from the first
-- thirtieth of each copy's nodes to the last thirtieth of the next copy's.
CREATE FUNCTION make.ny9(scale float8) RETURNS TABLE (id int, source int, target int, cost int, lot int)
LANGUAGE sql STABLE AS $$
    WITH size AS (SELECT max(greatest(source, target)) AS nodes, max(id) AS edges FROM public.ny_file),
    link AS (
        SELECT row_number() OVER (ORDER BY key) AS n, count(*) OVER () AS links,
               here * nodes + 1 + make.draw(key, 3, nodes / 30) AS near,
               (there + 1) * nodes - make.draw(key, 4, nodes / 30) AS far
        FROM size, generate_series(0, 8) here, unnest(ARRAY[here + 1, here + 3]) there,
             generate_series(1000 * here + 100 * there + 1, 1000 * here + 100 * there + 30) key
        WHERE there <= 8 AND (there / 3 = here / 3 OR there % 3 = here % 3))
    SELECT e.* FROM size, generate_series(0, 8) copy, LATERAL (
        SELECT id + copy * edges, source + copy * nodes, target + copy * nodes, cost, lot
        FROM make.ny(scale) OFFSET 0) e
    UNION ALL SELECT (9 * edges + n)::int, near::int, far::int, 5000, 99 FROM size, link
    UNION ALL SELECT (9 * edges + links + n)::int, far::int, near::int, 5000, 99 FROM size, link
$$;

-- New roads for ny_neg.  Each bypasses three edges, and is a fifth shorter.
CREATE FUNCTION make.ny_bypasses(count int) RETURNS TABLE (id int, source int, target int, cost int, lot int)
LANGUAGE sql STABLE AS $$
    SELECT DISTINCT ON (make.draw(a.id, 40, 1 << 30), a.id) (SELECT max(id) FROM public.ny_file) + a.id,
           a.source, c.target, (a.cost + b.cost + c.cost) * 4 / 5 + make.ny_climb(a.source, c.target), 99
    FROM (SELECT * FROM public.ny_file ORDER BY make.draw(id, 40, 1 << 30), id LIMIT 2 * count) a
    JOIN public.ny_file b ON b.source = a.target AND b.target <> a.source
    JOIN public.ny_file c ON c.source = b.target AND c.target NOT IN (a.source, a.target)
    ORDER BY make.draw(a.id, 40, 1 << 30), a.id, b.id, c.id LIMIT count
$$;
