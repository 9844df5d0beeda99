/*
 * turn_check.h
 *	  Routes under banned and costly turns, against brute force.
 */
#ifndef GRSP_TURN_CHECK_H
#define GRSP_TURN_CHECK_H

#include "questions.h"

/* Finds a route several times, and each time puts another turn in its way. */
extern void ask_turn_routes(Fixture *fixture, int source, int target);

#endif /* GRSP_TURN_CHECK_H */
