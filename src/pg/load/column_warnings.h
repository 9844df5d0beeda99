/*
 * column_warnings.h
 *	  Warning of columns that could be meant another way than they are read.
 */
#ifndef GRSP_COLUMN_WARNINGS_H
#define GRSP_COLUMN_WARNINGS_H

#include "pg/load/column_names.h"

/* For endpoints that were found by position, and by name. */
extern void doubt_positions(const EdgesArgument *argument, const Names *names,
							Columns read);
extern void doubt_weights(const EdgesArgument *argument, const Names *names,
						  Columns read);

#endif /* GRSP_COLUMN_WARNINGS_H */
