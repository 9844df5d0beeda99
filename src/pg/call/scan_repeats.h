/*
 * scan_repeats.h
 *	  Foreseeing that a scan will be asked for the same rows again.
 */
#ifndef GRSP_SCAN_REPEATS_H
#define GRSP_SCAN_REPEATS_H

#include "nodes/plannodes.h"

/* Returns the ids of the PARAM_EXEC parameters that an expression reads. */
extern Bitmapset *expression_params(const PlannedStmt *statement,
									Node *expression);

/*
 * May the scan be rescanned because some parameter has changed, though none of
 * "params" has?  EXEC_FLAG_REWIND announces only rescans where none changes.
 */
extern bool scan_repeats(const PlannedStmt *statement, const Plan *scan,
						 const Bitmapset *params);

#endif /* GRSP_SCAN_REPEATS_H */
