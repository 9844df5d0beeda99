/*
 * step_columns.h
 *	  The columns in which routes and cycles are returned.
 */
#ifndef GRSP_STEP_COLUMNS_H
#define GRSP_STEP_COLUMNS_H

#include "pg/call/call.h"
#include "core/solver/walk.h"

/* A walk that is being returned. */
typedef struct Steps
{
	Id start; /* the node of step 0, which a cycle does not have */
	Walk walk;
	uint32 next;
} Steps;

/*
 * Fills node, distance, parent, edge and weight, from "column" on.  A step with
 * no parent has no edge or weight either.
 */
extern void put_step(const Call *call, Row *row, int column, const Step *step);

/* The same for a source at distance 0, which need not be in the graph. */
extern void put_start(const Call *call, Row *row, int column, Id start);

/* Begins a walk: a route at step 0, or a cycle at step 1. */
extern void begin_steps(Call *call, Steps *steps, Walk walk, uint32 first);

/* Fills the next step's number and then those; false after the last step. */
extern bool put_next_step(const Call *call, Row *row, int column, Steps *steps);

#endif /* GRSP_STEP_COLUMNS_H */
