/*
 * history.h
 *	  The life of an index, made up from an example: a build, and then writes
 *	  and readers in turn.
 */
#ifndef GRSP_HISTORY_H
#define GRSP_HISTORY_H

#include "reading.h"

/* Adds to the counts in events[EVENTS]. */
extern void verify_history(const Example *example, Host *host, int rounds,
						   int *events);

#endif /* GRSP_HISTORY_H */
