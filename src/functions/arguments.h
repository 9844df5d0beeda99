/*
 * arguments.h
 *	  Reading the options and the ids that a function is given.
 */
#ifndef GRSP_ARGUMENTS_H
#define GRSP_ARGUMENTS_H

#include "functions/call.h"

/* Distinct ids, in the order given. */
typedef struct IdSet
{
	NodeList known; /* the nodes of those that are in some edge */
	IdMap strays;	/* the rest */
} IdSet;

extern Direction direction_argument(FunctionCallInfo fcinfo, int argno);
extern CyclePolicy policy_argument(FunctionCallInfo fcinfo, int argno);

/*
 * An id, or an array of them, that is not NULL.  The graph must be loaded.
 * The set lasts until the last row.
 */
extern IdSet ids_argument(Call *call, FunctionCallInfo fcinfo, int argno);

/* ids_argument for the source or sources, with a notice about any stray. */
extern IdSet sources_argument(Call *call, FunctionCallInfo fcinfo);

#endif /* GRSP_ARGUMENTS_H */
