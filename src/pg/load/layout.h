/*
 * layout.h
 *	  Where each role is in the rows of an edge query, and how it is read.
 */
#ifndef GRSP_LAYOUT_H
#define GRSP_LAYOUT_H

#include "pg/host/value.h"
#include "pg/load/columns.h"

/* Where the rows have one role, and how its values are read. */
typedef struct Field
{
	int column; /* index into Layout.desc, or NO_COLUMN */
	ValueType type;
} Field;

typedef struct Layout
{
	TupleDesc desc; /* of the rows that are read, which may omit columns */
	Field fields[ROLE_COUNT];
	int width;				/* how many leading columns must be deformed */
	bool reverse_is_signed; /* as in Columns */
	IdType ids;
} Layout;

/*
 * Fills in a layout.  Raises an error if the given columns of "desc" cannot be
 * read, or the ids cannot be given as caller_type (see idtype.h).
 */
extern void layout_resolve(Layout *layout, TupleDesc desc, Columns columns,
						   Oid caller_type);

/* Returns a value of a role's column, as a message shows it. */
extern const char *datum_for_message(const Layout *layout, Role role,
									 Datum value, bool isnull);

/* An errhint for endpoints whose type or value cannot be an id. */
extern int errhint_text_ids(void);

/* Is the weight or the reverse weight of this base type? */
static inline bool
has_weight_of_type(const Layout *layout, Oid type)
{
	return layout->fields[ROLE_WEIGHT].type.type == type ||
		   layout->fields[ROLE_REVERSE].type.type == type;
}

/* Returns the role of a column of layout->desc, or NO_ROLE. */
static inline int
layout_role(const Layout *layout, int column)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (layout->fields[role].column == column)
			return role;
	return NO_ROLE;
}

/* Returns the name of a role's column. */
static inline const char *
layout_name(const Layout *layout, Role role)
{
	return column_name(layout->desc, layout->fields[role].column);
}

#endif /* GRSP_LAYOUT_H */
