/*
 * invariants.h
 *	  What must hold of a store's potentials and marks, edge by edge.
 */
#ifndef GRSP_INVARIANTS_H
#define GRSP_INVARIANTS_H

#include "store.h"

/*
 * Every edge that is admitted for good is covered, and valid in each lane that
 * a question would rely on.  This ends the current question.
 */
extern void check_overlay(Store *store);

/* The question's own potentials cover every visible edge. */
extern void check_visible_are_covered(const Store *store, View *view);

#endif /* GRSP_INVARIANTS_H */
