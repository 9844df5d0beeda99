/*
 * invariants.h
 *	  What must hold of a store's potentials and landmark distances.
 */
#ifndef GRSP_INVARIANTS_H
#define GRSP_INVARIANTS_H

#include "store.h"

/*
 * Checks the shared potential and the valid slots against every edge that is
 * marked as feasible in all views.  This ends the current view.
 */
extern void check_overlay(Store *store);

/* Checks that the view's potential is feasible for every visible edge. */
extern void check_visible_are_feasible(const Store *store, View *view);

#endif /* GRSP_INVARIANTS_H */
