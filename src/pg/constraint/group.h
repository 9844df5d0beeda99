/*
 * group.h
 *	  Groups: the rows of a view that have one value in a column, and that are a
 *	  graph of their own.
 */
#ifndef GRSP_GROUP_H
#define GRSP_GROUP_H

#include "commands/trigger.h"
#include "utils/typcache.h"

#include "pg/load/load.h"

/* The column by which a view's rows are grouped. */
typedef struct Grouping
{
	int column; /* index into the view's tuple descriptor */
	FormData_pg_attribute attribute;
	TypeCacheEntry *type; /* the base type, with its equality and hash */
} Grouping;

typedef struct EdgeGroup
{
	NullableDatum value; /* of grouping->type */
	uint32 hash;		 /* the same in every session */
	char status;		 /* for simplehash */

	/* These are zero in a new group. */
	CommandId checked_before; /* for view_trigger.c */
	struct GroupRow *rows;	  /* for group_scan.c */
} EdgeGroup;

/* A hash table of groups, whose private_data is their Grouping. */
#define SH_PREFIX groups
#define SH_ELEMENT_TYPE EdgeGroup
#define SH_KEY_TYPE NullableDatum
#define SH_SCOPE extern
#define SH_DECLARE
#include "lib/simplehash.h"

/* Returns the grouping by the view's column that a trigger's argument names. */
extern Grouping *find_grouping(Oid view, const Trigger *trigger);

/* Finds or adds a value's group.  An addition may move the table's others. */
extern EdgeGroup *find_group(groups_hash *groups, NullableDatum value);

/* Returns "(column)=(value)", for a message. */
extern char *describe_group(const Grouping *grouping, NullableDatum value);

/* How a row of the trigger's table gives its group. */
typedef struct GroupSource GroupSource;

/* Returns NULL if a change to the table may affect every group. */
extern GroupSource *find_group_source(const Grouping *grouping, Oid view,
									  const TriggerData *data);

extern NullableDatum group_of_row(GroupSource *source, const TriggerData *data,
								  TupleTableSlot *row);

/*
 * The rest is in group_scan.c, and takes a query from prepare_grouped_edges.
 */

/* Makes the query return only one group's rows.  It must have no plan yet. */
extern void restrict_to_group(EdgeQuery *query, const Grouping *grouping,
							  NullableDatum value);

/* Returns false to end the scan, which leaves the graph in its arena. */
typedef bool (*GroupVisitor)(const EdgeGroup *group, Graph *graph, void *arg);

/* Executes the query, and builds each group's graph in turn in the arena. */
extern void scan_groups(const EdgeQuery *query, const Grouping *grouping,
						Arena *arena, GroupVisitor visit, void *arg);

#endif /* GRSP_GROUP_H */
