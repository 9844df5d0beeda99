/*
 * as_owner.h
 *	  Reading rows as their owner, and watching the code that runs meanwhile.
 */
#ifndef GRSP_AS_OWNER_H
#define GRSP_AS_OWNER_H

#include "commands/trigger.h"
#include "nodes/execnodes.h"
#include "tcop/dest.h"
#include "utils/rel.h"
#include "utils/snapshot.h"

#include "pg/index/read/fetch.h"

/* survey.c: what a read of a constraint's edges depends on. */

/* Facts about a relation, and all the views and tables under it. */
typedef struct Survey
{
	Oid owner;		/* of the relation */
	bool temporary; /* the relation is temporary */
	List *tables;	/* OIDs of the tables read, and of their descendants */

	/* The writer may read the edges, and sees the same as the owner. */
	bool readable;
	bool writer_is_owner; /* or has the owner's privileges */

	bool calls_mutable;		 /* something is not immutable */
	bool runs_user_code;	 /* a user's function or a domain's check */
	bool calls_session_user; /* the keyword, which is not a function call */

	/* SECURITY_NOFORCE_RLS would lift the policies of another owner's table. */
	bool others_force_policies;
} Survey;

/*
 * Surveys a view or table, and locks it and all relations under it.  The bodies
 * of functions are not examined.
 */
extern Survey survey_relation(Oid relation);

/*
 * Surveys expressions that are to be evaluated on rows of the table.  The
 * caller must set "readable".
 */
extern Survey survey_expressions(Relation table, List *expressions);

/*
 * Records a function that is not immutable.  It may give each user another
 * result, so only a user with the owner's rights surely sees the same edges.
 */
static inline void
note_mutable(Survey *survey)
{
	survey->calls_mutable = true;
	survey->readable &= survey->writer_is_owner;
}

/* as_owner.c */

/*
 * Calls read(arg) as survey->owner, under fixed settings, and with an active
 * snapshot of all committed rows and this transaction's.  It may be called
 * again, if its result cannot be trusted.
 */
extern void read_as_owner(Survey *survey, const TriggerData *data,
						  void (*read)(void *), void *arg);

/* What watch.c has seen during one call of such a function. */
typedef struct Watch
{
	Survey *survey;
	Snapshot snapshot;
	bool runs_user_code; /* watch_user_code has been called */
	Oid refused;		 /* a function that may not be called, or InvalidOid */

	List *relations;	   /* OIDs of those that its queries have read */
	MemoryContext context; /* holds that list */
	bool misread;		   /* the snapshot is too old for one of them */

	struct Watch *outer; /* an enclosing read, or NULL */
	int outer_flags;	 /* MyXactFlags before this read */
	CommandDest client;	 /* whereToSendOutput before this read */
} Watch;

/* Starts to watch a read in the active snapshot.  This cannot fail. */
extern void watch_begin(Watch *inner, Survey *survey);

/*
 * Keeps all messages from a writer who may not read the edges.  An error that
 * is raised from then on must be replaced after watch_end.
 */
extern void watch_hide_messages(void);

/* Prepares for user-defined code to run. */
extern void watch_user_code(void);

/* Raises an error if the read has depended on the writer's session. */
extern void watch_verify(void);

/* Must be called after an error too. */
extern void watch_end(void);

/*
 * key_scan.c: computing a grsp index's entries from table rows, without reading
 * the index.
 */

/* What it takes to evaluate an index's key and predicate on a row. */
typedef struct KeyScan
{
	Key key;
	Survey survey; /* of the key and the predicate */
	IndexInfo *info;
	EState *estate;
	ExprState *predicate; /* prepared on first use */
} KeyScan;

/* The scan lives in the current memory context, and needs no cleanup. */
extern void key_scan_init(KeyScan *scan, Relation table, Relation index);

/* Visits the row's entries, even those with ids too long for the index. */
extern void key_scan_row(KeyScan *scan, const TriggerData *data,
						 TupleTableSlot *row, EntryVisitor visit, void *arg);

/*
 * Builds the graph of the trigger's table, as it is now, in the empty arena.
 * Rows that are not valid edges are left out.
 */
extern Graph *key_scan_table(KeyScan *scan, const TriggerData *data,
							 Arena *arena);

#endif /* GRSP_AS_OWNER_H */
