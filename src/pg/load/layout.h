/*
 * layout.h
 *	  The shape of the rows of an edge query.
 */
#ifndef GRSP_LAYOUT_H
#define GRSP_LAYOUT_H

#include "pg/host/value.h"
#include "pg/load/hint_sql.h"

typedef struct Field
{
	int column; /* or NO_COLUMN */
	ValueType type;
} Field;

typedef struct Layout
{
	/*
	 * For hints: the caller's columns, with the edge id even if it is not read.
	 */
	EdgesArgument argument;
	Columns roles;

	TupleDesc desc; /* of the rows that are read */
	Field fields[ROLE_COUNT];
	int width; /* how many leading columns must be deformed */
	IdType ids;
} Layout;

/*
 * Completes a layout that has its origin and roles.  Raises an error unless
 * these columns of "desc" can be read, and as the caller's ids.
 */
extern void layout_resolve(Layout *layout, TupleDesc desc, Columns columns,
						   Oid caller_type);

static inline const char *
layout_name(const Layout *layout, Role role)
{
	return column_name(layout->desc, layout->fields[role].column);
}

#endif /* GRSP_LAYOUT_H */
