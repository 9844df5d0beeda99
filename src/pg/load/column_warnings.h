/*
 * column_warnings.h
 *	  Warnings about columns that could be meant another way.
 */
#ifndef GRSP_COLUMN_WARNINGS_H
#define GRSP_COLUMN_WARNINGS_H

#include "pg/load/column_names.h"

/* Checks the roles "chosen" when the endpoints were found by position. */
extern void warn_about_positions(const EdgesArgument *argument,
								 const ColumnNames *names, Columns chosen);

/* Checks the weights "chosen" when the endpoints were found by name. */
extern void warn_about_weights(const EdgesArgument *argument,
							   const ColumnNames *names, Columns chosen);

#endif /* GRSP_COLUMN_WARNINGS_H */
