/*
 * view_trigger.h
 *	  Checking a view once for a statement, though the trigger fires for each
 *	  row.
 */
#ifndef GRSP_VIEW_TRIGGER_H
#define GRSP_VIEW_TRIGGER_H

#include "commands/trigger.h"

/* The state of one trigger, while a batch of its events is fired. */
typedef struct ViewTrigger ViewTrigger;

/* "relation" is what the trigger names.  The result lives in "context". */
extern ViewTrigger *view_trigger_create(const TriggerData *data, Oid relation,
										MemoryContext context);

/* Checks the view, unless an earlier check has seen this event's change. */
extern void fire_view_trigger(ViewTrigger *trigger, const TriggerData *data);

#endif /* GRSP_VIEW_TRIGGER_H */
