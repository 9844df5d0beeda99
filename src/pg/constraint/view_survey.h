/*
 * view_survey.h
 *	  What the view or table that a constraint names depends on.
 */
#ifndef GRSP_VIEW_SURVEY_H
#define GRSP_VIEW_SURVEY_H

#include "nodes/pg_list.h"

/* Facts about the named relation, and all the views and tables under it. */
typedef struct ViewSurvey
{
	Oid owner;	  /* of the named relation */
	List *tables; /* OIDs of the tables read, and of their descendants */

	/* The current user may read the edges, and sees the same as the owner. */
	bool readable;

	bool temporary;		  /* the named relation is temporary */
	bool calls_user_code; /* a user's function or a domain's check runs */

	/*
	 * The name of a function that the view calls and whose result the writing
	 * session can choose, such as current_setting; or NULL.
	 */
	const char *session_function;
} ViewSurvey;

/*
 * Surveys a view or table, and locks it and all relations under it.  The bodies
 * of functions are not examined.
 */
extern ViewSurvey survey_view(Oid relation);

#endif /* GRSP_VIEW_SURVEY_H */
