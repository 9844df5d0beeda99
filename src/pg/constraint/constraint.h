/*
 * constraint.h
 *	  The constraint that forbids negative cycles, on an index or on a view.
 */
#ifndef GRSP_CONSTRAINT_H
#define GRSP_CONSTRAINT_H

#include "commands/trigger.h"
#include "utils/rel.h"
#include "utils/reltrigger.h"
#include "utils/typcache.h"

#include "core/questions/cycle_check.h"
#include "pg/host/value.h"
#include "pg/load/load.h"

/*
 * constraint_graph.c: finding the view, table or index that defines a
 * constraint trigger's graph.
 */

/* The positions of the trigger's arguments that follow the relation's name. */
#define VIEW_COLUMN_ARGUMENT 1
#define TABLE_COLUMN_ARGUMENT 2

/*
 * Locks and returns the view or table that the trigger names.  Returns
 * InvalidOid if the trigger has no argument, or names an index.
 */
extern Oid find_constraint_relation(Relation table, const Trigger *trigger);

/*
 * Locks and returns the index of a trigger that names no view or table.  The
 * candidates are the table's valid grsp indexes, or the one that the trigger
 * names.  It is an error if there is none, or if they differ in their edges.
 */
extern Oid find_constraint_index(Relation table, const Trigger *trigger);

/* Is the index's fourth column the table's column "signed_reverse_cost"? */
extern bool has_signed_reverse(Relation index);

/*
 * Returns the name of a grsp_forbid_negative_cycles trigger of the table that
 * has no argument, or NULL.  Such a trigger fails once the table has a second
 * grsp index with other edges.
 */
extern const char *find_trigger_without_argument(Relation table);

/* check.c: what the constraint's checks of an index and of a view share. */

/* The most groups that a transaction locks one by one. */
#define MANY_GROUPS 32

/* A negative cycle that a check has found. */
typedef struct Violation
{
	CycleCheck cycles; /* its solver holds the cycle */
	double divisor;	   /* from avoid_overflow */
	IdType ids;
	const char *group; /* from describe_group, or NULL */
} Violation;

/*
 * Waits for other transactions that have checked this table or view, or any
 * group of it.  The caller must then read in a snapshot from GetLatestSnapshot.
 */
extern void begin_check(Oid relation);

/* The same for one group, which need not wait for the others. */
extern void begin_group_check(Oid relation, uint32 hash);

/* Reduces a group's hash to what a lock's tag has room for.  It is never 0. */
static inline uint16
group_key(uint32 hash)
{
	return hash % PG_UINT16_MAX + 1;
}

/*
 * Scales huge weights down, since a sum that overflows could hide a cycle.
 * Returns the number that all weights were divided by, usually 1.
 */
extern double avoid_overflow(Graph *graph);

/* Raises the constraint's error, which describes "shown" unless it is NULL. */
extern void report_violation(const TriggerData *data, const Violation *shown)
	__attribute__((noreturn));

/*
 * index_check.c: the constraint on the graph that an index of the trigger's
 * table defines.
 */

/* The state of one trigger, while a batch of its events is fired. */
typedef struct IndexCheck IndexCheck;

/* Finds the trigger's index.  The result lives in "context". */
extern IndexCheck *index_check_create(const TriggerData *data,
									  MemoryContext context);

/*
 * Raises an error if an edge of the inserted or updated row is in a strong
 * component that has a negative cycle.
 */
extern void index_check_row(IndexCheck *state, const TriggerData *data);

/*
 * group.c: groups, the rows of a view that have one value in a column, and that
 * are a graph of their own.
 */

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

/*
 * view_check.c: the constraint on the edges of the view or table that the
 * trigger names.
 */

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

/*
 * view_trigger.c: checking a view once for a statement, though the trigger
 * fires for each row.
 */

/* The state of one trigger, while a batch of its events is fired. */
typedef struct ViewTrigger ViewTrigger;

/* "relation" is what the trigger names.  The result lives in "context". */
extern ViewTrigger *view_trigger_create(const TriggerData *data, Oid relation,
										MemoryContext context);

/* Checks the view, unless an earlier check has seen this event's change. */
extern void fire_view_trigger(ViewTrigger *trigger, const TriggerData *data);

#endif /* GRSP_CONSTRAINT_H */
