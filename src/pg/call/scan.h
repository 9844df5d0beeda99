/*
 * scan.h
 *	  The custom scan that runs a call in FROM.
 *
 * scan_plan.c plans it, scan_exec.c runs it and scan_explain.c describes it.
 *
 * The scanrelid is 0, since that of a CustomScan cannot refer to a function.
 * The custom_scan_tlist has a Var for each column of the result that the query
 * uses, custom_exprs has the FuncExpr, and custom_private has the rest.
 */
#ifndef GRSP_SCAN_H
#define GRSP_SCAN_H

#include "nodes/plannodes.h"

#include "pg/call/call.h"

/* The items of CustomScan.custom_private. */
enum
{
	PRIVATE_COLUMN_NAMES, /* list of String: the result's columns, as aliased */
	PRIVATE_ORDINALITY	  /* Integer: is the call WITH ORDINALITY? */
};

/* Installs the planner hook. */
extern void install_scan(void);

extern Node *create_scan_state(CustomScan *plan);

/* Adds the scan's lines to EXPLAIN.  "call" is NULL if the scan has not run. */
extern void explain_call(CustomScanState *node, const Call *call,
						 List *ancestors, struct ExplainState *es);

/*
 * scan_repeats.c: foreseeing that a scan will be asked for the same rows again.
 */

/* Returns the ids of the PARAM_EXEC parameters that an expression reads. */
extern Bitmapset *expression_params(const PlannedStmt *statement,
									Node *expression);

/*
 * May the scan be rescanned because some parameter has changed, though none of
 * "params" has?  EXEC_FLAG_REWIND announces only rescans where none changes.
 */
extern bool scan_repeats(const PlannedStmt *statement, const Plan *scan,
						 const Bitmapset *params);

#endif /* GRSP_SCAN_H */
