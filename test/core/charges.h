/*
 * charges.h
 *	  The most charge with which a battery reaches each node, by brute force.
 */
#ifndef GRSP_CHARGES_H
#define GRSP_CHARGES_H

#include "example.h"

/* Charges are counted in 1 / PARTS of a weight's unit, to test fractions. */
#define PARTS 4

typedef struct Charges
{
	Wide capacity;
	Wide most[MAX_NODES]; /* negative if the node is out of range */
} Charges;

/* Returns the charge after an edge, which is negative if it has run out. */
extern Wide charge_after(const Charges *charges, Wide charge, int64_t units);

/*
 * Fills charges->most, given the capacity.  The nodes that are not "avoided"
 * must have no negative cycle.  Returns true if the paths were few enough for
 * the result to be confirmed by trying them all.
 */
extern bool find_charges(Charges *charges, const Example *example,
						 const bool *avoided, int source, Wide charge);

#endif /* GRSP_CHARGES_H */
