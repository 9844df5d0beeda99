/*
 * nearest_check.h
 *	  The nearest targets of an example's sources, against brute force.
 */
#ifndef GRSP_NEAREST_CHECK_H
#define GRSP_NEAREST_CHECK_H

#include "questions.h"

/* Draws the targets and the limits, and checks both ways to answer. */
extern void ask_nearest(Fixture *fixture);

#endif /* GRSP_NEAREST_CHECK_H */
