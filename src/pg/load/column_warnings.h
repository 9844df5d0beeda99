/*
 * column_warnings.h
 *	  Warnings about columns that could be meant another way.
 */
#ifndef GRSP_COLUMN_WARNINGS_H
#define GRSP_COLUMN_WARNINGS_H

#include "pg/load/column_names.h"

/* Lists the columns and their roles, as in: "a" as the source, ... */
extern char *describe_roles(TupleDesc desc, Columns columns);

/* Warns of doubtful roles, for endpoints that were found by position. */
extern void warn_about_positions(const ColumnNames *names, Columns chosen);

/* Warns of doubtful weights, for endpoints that were found by name. */
extern void warn_about_weights(const ColumnNames *names, Columns chosen);

#endif /* GRSP_COLUMN_WARNINGS_H */
