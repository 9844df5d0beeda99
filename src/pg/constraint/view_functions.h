/*
 * view_functions.h
 *	  Watching what a view's functions do while the constraint reads the view.
 */
#ifndef GRSP_VIEW_FUNCTIONS_H
#define GRSP_VIEW_FUNCTIONS_H

#include "pg/constraint/view_survey.h"

/*
 * Raises an error if the view's functions could take a temporary table, view or
 * type for a permanent one.
 */
extern void refuse_shadowing(const ViewSurvey *survey);

/*
 * Calls read(arg).  Raises an error if that uses a temporary relation, or,
 * above READ COMMITTED, calls a user's volatile function.
 */
extern void read_watched(const ViewSurvey *survey, void (*read)(void *),
						 void *arg);

#endif /* GRSP_VIEW_FUNCTIONS_H */
