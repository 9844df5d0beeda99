/*
 * step_columns.c
 *	  The columns in which routes and cycles are returned.
 */
#include "postgres.h"

#include "pg/call/function.h"

enum
{
	OFFSET_NODE,
	OFFSET_DISTANCE,
	OFFSET_PARENT,
	OFFSET_EDGE,
	OFFSET_WEIGHT
};

void
put_step(const Call *call, Row *row, int column, const Step *step)
{
	put_node(call, row, column + OFFSET_NODE, step->node);
	row->values[column + OFFSET_DISTANCE] = Float8GetDatum(step->distance);
	put_node(call, row, column + OFFSET_PARENT, step->parent);
	row->values[column + OFFSET_EDGE] = Int64GetDatum(step->tag.value);
	row->nulls[column + OFFSET_EDGE] = !step->tag.present;
	row->values[column + OFFSET_WEIGHT] = Float8GetDatum(step->weight);
	row->nulls[column + OFFSET_WEIGHT] = step->parent == NO_NODE;
}

void
put_start(const Call *call, Row *row, int column, Id start)
{
	put_id(call, row, column + OFFSET_NODE, start);
	row->values[column + OFFSET_DISTANCE] = Float8GetDatum(0);
	row->nulls[column + OFFSET_PARENT] = true;
	row->nulls[column + OFFSET_EDGE] = true;
	row->nulls[column + OFFSET_WEIGHT] = true;
}

void
begin_steps(Call *call, Steps *steps, Walk walk, uint32 first)
{
	resolve_edge_ids(call, walk.steps, walk.count);
	steps->walk = walk;
	steps->next = first;
}

/*
 * Puts the next step's number in "column", and then put_step's columns.
 * Returns false after the last step.
 */
static bool
put_next_step(const Call *call, Row *row, int column, Steps *steps)
{
	uint32 number = steps->next;

	if (number > steps->walk.count)
		return false;
	steps->next++;

	row->values[column] = Int32GetDatum((int32) number);
	if (number == FIRST_STEP_OF_ROUTE)
		put_start(call, row, column + 1, steps->start);
	else
		put_step(call, row, column + 1, &steps->walk.steps[number - 1]);
	return true;
}

bool
next_step(Call *call, void *state, Row *row)
{
	return put_next_step(call, row, 0, state);
}

bool
next_ranked_step(Call *call, RankedSteps *ranked, uint32 first, Row *row,
				 int column)
{
	while (ranked->rank == 0 ||
		   !put_next_step(call, row, column, &ranked->steps))
	{
		if (ranked->rank >= ranked->walks.count)
			return false;
		begin_steps(call, &ranked->steps,
					top_k_walk(&ranked->walks, ranked->rank++), first);
	}
	row->values[0] = Int32GetDatum((int32) ranked->rank);
	return true;
}

bool
next_route_step(Call *call, void *state, Row *row)
{
	return next_ranked_step(call, state, FIRST_STEP_OF_ROUTE, row, 1);
}
