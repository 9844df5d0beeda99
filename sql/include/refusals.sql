-- Makes some changes, and asserts that they are refused exactly if the test's own
-- is_feasible() would then be false.  That is worked out beforehand, since changes
-- that are not deferred are checked at once.
CREATE FUNCTION is_refused(changes text, deferred bool) RETURNS bool LANGUAGE plpgsql AS $$
DECLARE
    feasible bool;
BEGIN
    BEGIN
        SET CONSTRAINTS ALL DEFERRED;
        EXECUTE changes;
        feasible = is_feasible();
        RAISE SQLSTATE 'UNDO1';
    EXCEPTION WHEN SQLSTATE 'UNDO1' THEN
    END;
    IF deferred THEN
        changes = 'SET CONSTRAINTS ALL DEFERRED;' || changes || 'SET CONSTRAINTS ALL IMMEDIATE';
    END IF;
    ASSERT sqlstate_of(changes) = CASE WHEN feasible THEN 'no error' ELSE '22N01' END, changes;
    RETURN NOT feasible;
END $$;
