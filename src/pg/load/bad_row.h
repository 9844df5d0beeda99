/*
 * bad_row.h
 *	  The errors for a row that is no edge.
 */
#ifndef GRSP_BAD_ROW_H
#define GRSP_BAD_ROW_H

#include "executor/tuptable.h"

#include "pg/load/layout.h"

/* Reports what is wrong with the row's value in that role. */
extern void report_bad_row(const Layout *layout, TupleTableSlot *row, Role role,
						   ValueError error) __attribute__((noreturn, cold));

#endif /* GRSP_BAD_ROW_H */
