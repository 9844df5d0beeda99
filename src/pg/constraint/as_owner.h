/*
 * as_owner.h
 *	  Reading rows as their owner, and watching the code that runs meanwhile.
 */
#ifndef GRSP_AS_OWNER_H
#define GRSP_AS_OWNER_H

#include "commands/trigger.h"
#include "tcop/dest.h"
#include "utils/snapshot.h"

#include "pg/constraint/survey.h"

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

#endif /* GRSP_AS_OWNER_H */
