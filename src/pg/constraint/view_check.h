/*
 * view_check.h
 *	  The constraint on the edges of the view or table that the trigger names.
 */
#ifndef GRSP_VIEW_CHECK_H
#define GRSP_VIEW_CHECK_H

#include "pg/constraint/group.h"

/*
 * Raises an error if the relation's edges have a negative cycle; or, unless
 * "grouping" is NULL, if those of any group have one.
 */
extern void check_view(const TriggerData *data, Oid relation,
					   const Grouping *grouping);

/*
 * Raises an error if the group's edges have a negative cycle.  Returns the
 * estimated cost of this check, as a share of that of reading all groups.
 */
extern double check_group(const TriggerData *data, Oid relation,
						  const Grouping *grouping, const EdgeGroup *group);

/* Returns the group_key of each group that has a negative cycle. */
extern Bitmapset *find_cyclic_groups(const TriggerData *data, Oid relation,
									 const Grouping *grouping);

#endif /* GRSP_VIEW_CHECK_H */
