/*
 * layout.h
 *	  The shape of the rows of an edge query.
 */
#ifndef GRSP_LAYOUT_H
#define GRSP_LAYOUT_H

#include "utils/builtins.h"

#include "host/value.h"
#include "load/columns.h"

typedef struct Field
{
	int column; /* or NO_COLUMN */
	ValueType type;
} Field;

typedef struct Layout
{
	TupleDesc desc;
	const char *table; /* as for find_columns */
	Field fields[ROLE_COUNT];
	int width; /* how many leading columns must be deformed */
	IdType ids;
} Layout;

/* Raises an error unless the columns can be read, and as the caller's ids. */
extern void layout_init(Layout *layout, TupleDesc desc, const char *table,
						Oid caller_type, bool with_edge_id);

static inline const char *
layout_name(const Layout *layout, Role role)
{
	return column_name(layout->desc, layout->fields[role].column);
}

static inline const char *
layout_quoted_name(const Layout *layout, Role role)
{
	return quote_identifier(layout_name(layout, role));
}

#endif /* GRSP_LAYOUT_H */
