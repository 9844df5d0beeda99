/*
 * hierarchy_check.h
 *	  Checking a hierarchy of an example against brute force.
 */
#ifndef GRSP_HIERARCHY_CHECK_H
#define GRSP_HIERARCHY_CHECK_H

#include "example.h"

typedef enum HierarchyResult
{
	HIERARCHY_ANSWERED,
	HIERARCHY_SAW_CYCLE,
	HIERARCHY_REFUSED, /* the weights are too large, or there are no edges */
	HIERARCHY_RESULTS
} HierarchyResult;

/* The seed chooses the order, the edges that are left out, and the targets. */
extern HierarchyResult check_hierarchy(const Example *example, Host *host,
									   uint64_t seed);

#endif /* GRSP_HIERARCHY_CHECK_H */
