/*
 * auto.h
 *	  METHOD_AUTO, which chooses among the other methods.
 */
#ifndef GRSP_AUTO_H
#define GRSP_AUTO_H

#include "core/solver/driver.h"

/* Solves the problem from its sources.  Never returns STOP_BUDGET. */
extern StopReason auto_solve(Solver *solver, const Problem *problem);

#endif /* GRSP_AUTO_H */
