/*
 * separator.h
 *	  A small, balanced separator of a graph that has no coordinates.
 */
#ifndef GRSP_SEPARATOR_H
#define GRSP_SEPARATOR_H

#include "core/hierarchy/allowance.h"
#include "core/hierarchy/skeleton.h"

/*
 * The cell must be connected, and have at least four nodes.  No component that
 * the separator leaves has more than three quarters of them, rounded up.  The
 * caller frees the list, which means nothing if the allowance runs out.
 */
extern NodeList find_separator(const Skeleton *cell, Allowance *allowance);

#endif /* GRSP_SEPARATOR_H */
