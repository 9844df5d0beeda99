/*
 * view_check.h
 *	  The constraint on the edges of the view or table that the trigger names.
 */
#ifndef GRSP_VIEW_CHECK_H
#define GRSP_VIEW_CHECK_H

#include "commands/trigger.h"

/* Raises an error if the relation's edges have a negative cycle. */
extern void check_view(const TriggerData *data, Oid relation);

#endif /* GRSP_VIEW_CHECK_H */
