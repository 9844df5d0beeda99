/*
 * turns.c
 *	  Reading the "turns" argument of grsp_turn_route.
 *
 * The argument is prepared and run as "edges" is.  In its Layout, the path has
 * the role of the edge id, and the cost that of the weight.
 */
#include "postgres.h"

#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/load/columns.h"
#include "pg/load/load.h"

#define ROLE_PATH ROLE_EDGE_ID
#define ROLE_COST ROLE_WEIGHT

typedef struct TurnLoader
{
	DestReceiver receiver; /* must be first */
	const Layout *layout;
	Turns *turns;
	MemoryBudget *budget;
	MemoryContext scratch; /* holds this row's detoasted values */
} TurnLoader;

/* Returns the column of that name, or NO_COLUMN. */
static int
find_turn_column(const ColumnNames *names, const char *name)
{
	int column = NO_COLUMN;

	for (int i = 0; i < names->count; i++)
	{
		if (strcmp(normalized_name(names, i), name) != 0)
			continue;
		if (column != NO_COLUMN)
			ereport(
				ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
				errmsg("turns have more than one column named \"%s\"", name),
				errdetail_columns(names->desc));
		column = i;
	}
	return column;
}

/*
 * A ColumnChooser.  As with edges, a query that has no other columns may give
 * the two by position, but an id is never taken for the cost.
 */
static Columns
choose_turn_columns(TupleDesc desc, bool is_table)
{
	ColumnNames names = read_names(desc, false);
	int path = find_turn_column(&names, "path");
	int cost = find_turn_column(&names, "cost");

	if (!is_table && names.count > 0 && names.count <= 2)
	{
		if (path == NO_COLUMN && cost != 0)
			path = 0;
		if (cost == NO_COLUMN && names.count == 2 &&
			!suggests_id(normalized_name(&names, 1 - path)))
			cost = 1 - path;
	}
	if (path == NO_COLUMN)
		ereport(
			ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
			errmsg("could not find the path column of the turns"),
			errdetail_columns(desc),
			errhint(
				"Pass a query that names the columns, as in SELECT ARRAY[from_edge, to_edge] AS path, penalty AS cost FROM t."));
	return (Columns){.of = {[ROLE_SOURCE] = NO_COLUMN,
							[ROLE_TARGET] = NO_COLUMN,
							[ROLE_COST] = cost,
							[ROLE_REVERSE] = NO_COLUMN,
							[ROLE_PATH] = path}};
}

static Oid
column_type(const Layout *layout, Role role)
{
	return TupleDescAttr(layout->desc, layout->fields[role].column)->atttypid;
}

/* Sets the two fields.  The path's type is that of its elements. */
static void
resolve_turn_types(Layout *layout, Columns columns)
{
	Field *path = &layout->fields[ROLE_PATH];
	Field *cost = &layout->fields[ROLE_COST];
	Oid element;

	path->column = columns.of[ROLE_PATH];
	cost->column = columns.of[ROLE_COST];
	element = get_base_element_type(column_type(layout, ROLE_PATH));
	path->type.type = OidIsValid(element) ? getBaseType(element) : InvalidOid;
	if (!is_integer_type(path->type.type))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("column \"%s\" has type %s, which cannot be a turn's path",
				   layout_name(layout, ROLE_PATH),
				   format_type_be(column_type(layout, ROLE_PATH))),
			errdetail("A path is an array of edge ids, which are integers."));
	if (cost->column != NO_COLUMN &&
		!resolve_weight_type(column_type(layout, ROLE_COST), &cost->type))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("column \"%s\" has type %s, which cannot be a turn's cost",
				   layout_name(layout, ROLE_COST),
				   format_type_be(column_type(layout, ROLE_COST))),
			errdetail("Costs are numbers, intervals, times or money."));
}

static const char *
value_for_message(const Layout *layout, TupleTableSlot *row, Role role)
{
	int column = layout->fields[role].column;

	return datum_for_message(layout, role, row->tts_values[column],
							 row->tts_isnull[column]);
}

static void
report_bad_turn(const Layout *layout, TupleTableSlot *row, Role role)
{
	const char *path = value_for_message(layout, row, ROLE_PATH);

	if (role == ROLE_PATH)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("column \"%s\" is %s in a turn", layout_name(layout, role),
				   path),
			errdetail(
				"A path must be a list of two or more edge ids, none of them NULL."));
	ereport(
		ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		errmsg("column \"%s\" is %s in turn %s", layout_name(layout, role),
			   value_for_message(layout, row, role), path),
		errdetail(
			"A cost must be a number that is not negative, or NULL or Infinity for a ban."));
}

/* Returns the row's cost, or Infinity for a ban. */
static double
read_cost(const Layout *layout, TupleTableSlot *row)
{
	Field field = layout->fields[ROLE_COST];
	RawWeight raw;

	if (field.column == NO_COLUMN || row->tts_isnull[field.column])
		return INFINITY;
	if (value_to_weight(field.type, row->tts_values[field.column], &raw) !=
			VALUE_OK ||
		raw_is_negative(raw))
		report_bad_turn(layout, row, ROLE_COST);
	return nearest_double(raw);
}

static void
add_turn(TurnLoader *loader, TupleTableSlot *row)
{
	const Layout *layout = loader->layout;
	Field field = layout->fields[ROLE_PATH];
	Turns *turns = loader->turns;
	ArrayType *array;
	const void *ids;
	int length;

	if (row->tts_isnull[field.column])
		report_bad_turn(layout, row, ROLE_PATH);
	array = DatumGetArrayTypeP(row->tts_values[field.column]);
	if (ARR_NDIM(array) != 1 || ARR_DIMS(array)[0] < 2 ||
		array_contains_nulls(array))
		report_bad_turn(layout, row, ROLE_PATH);
	ids = ARR_DATA_PTR(array);
	length = ARR_DIMS(array)[0];
	if (turns->paths.count + length > MAX_ARCS)
		ereport(
			ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			errmsg("turns cannot have more than %u edges in all", MAX_ARCS));

	for (int i = 0; i < length; i++)
		turns_add_edge(turns,
					   field.type.type == INT8OID	? ((const int64 *) ids)[i]
					   : field.type.type == INT4OID ? ((const int32 *) ids)[i]
													: ((const int16 *) ids)[i]);
	turns_add(turns, length, read_cost(layout, row));
}

static bool
receive_turn(TupleTableSlot *row, DestReceiver *receiver)
{
	TurnLoader *loader = (TurnLoader *) receiver;
	MemoryContext old;

	slot_getallattrs(row);
	old = MemoryContextSwitchTo(loader->scratch);
	add_turn(loader, row);
	MemoryContextSwitchTo(old);
	MemoryContextReset(loader->scratch);
	loader->budget->rows++;
	return true;
}

char
read_turns(const char *argument, Turns *turns, MemoryBudget *budget)
{
	EdgeQuery query;
	Columns columns;
	TurnLoader loader = {.receiver = {receive_turn, None_Receiver->rStartup,
									  None_Receiver->rShutdown,
									  None_Receiver->rDestroy, DestTuplestore},
						 .layout = &query.layout,
						 .turns = turns,
						 .budget = budget};

	SPI_connect();
	query = prepare_argument("turns", argument, choose_turn_columns, NO_COLUMN,
							 &columns);
	resolve_turn_types(&query.layout, columns);
	judge_volatility(&query);

	loader.scratch = AllocSetContextCreate(CurrentMemoryContext, "grsp turn",
										   ALLOCSET_DEFAULT_SIZES);
	budget->rows = 0;
	budget->loading = true;
	execute_edges(&query, &loader.receiver, NULL);
	budget->loading = false;
	SPI_finish();
	return query.volatility;
}
