/*
 * step_columns.h
 *	  The columns in which routes and cycles are returned.
 */
#ifndef GRSP_STEP_COLUMNS_H
#define GRSP_STEP_COLUMNS_H

#include "core/questions/top_k.h"
#include "pg/call/call.h"

/* Step i is a walk's i-th edge.  A route also has a step 0, for its source. */
#define FIRST_STEP_OF_ROUTE 0
#define FIRST_STEP_OF_CYCLE 1

/* A walk that is being returned. */
typedef struct Steps
{
	Id start; /* the node of step 0, which a cycle does not have */
	Walk walk;
	uint32 next; /* the number of the next step to return */
} Steps;

/* Routes or cycles that are being returned, best first. */
typedef struct RankedSteps
{
	TopK walks;
	uint32 rank; /* of the walk in "steps", from 1 */
	Steps steps;
} RankedSteps;

/* Fills node, distance, parent, edge and weight, from "column" on. */
extern void put_step(const Call *call, Row *row, int column, const Step *step);

/* Fills the same columns for a source, which may be an isolated node. */
extern void put_start(const Call *call, Row *row, int column, Id start);

/* Begins to return a walk.  "first" is one of the FIRST_STEP_ constants. */
extern void begin_steps(Call *call, Steps *steps, Walk walk, uint32 first);

/* The "next" callback for Steps: a step's number, then put_step's columns. */
extern bool next_step(Call *call, void *state, Row *row);

/*
 * Like next_step, for several walks that each begin at step "first".  The
 * walk's rank goes in column 0, and the step's number in "column".
 */
extern bool next_ranked_step(Call *call, RankedSteps *ranked, uint32 first,
							 Row *row, int column);

/*
 * The "next" callback for routes in RankedSteps: the route's rank, then
 * next_step's columns.
 */
extern bool next_route_step(Call *call, void *state, Row *row);

#endif /* GRSP_STEP_COLUMNS_H */
