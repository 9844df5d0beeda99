/*
 * view_survey.h
 *	  What the view or table that a constraint names depends on.
 */
#ifndef GRSP_VIEW_SURVEY_H
#define GRSP_VIEW_SURVEY_H

#include "nodes/pg_list.h"

typedef struct ViewSurvey
{
	Oid owner;
	List *tables; /* OIDs of those that it reads, with their descendants */

	/* The current user may read the edges, and would see those the owner sees.
	 */
	bool readable;

	bool temporary;
	bool calls_user_code; /* a user's function, or the checks of a domain */

	/* A function that it calls and whose result the writer chooses, or NULL. */
	const char *session_function;
} ViewSurvey;

/* Also locks all the views and tables.  It does not look into functions. */
extern ViewSurvey survey_view(Oid relation);

#endif /* GRSP_VIEW_SURVEY_H */
