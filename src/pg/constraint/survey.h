/*
 * survey.h
 *	  What a read of a constraint's edges depends on.
 */
#ifndef GRSP_SURVEY_H
#define GRSP_SURVEY_H

#include "utils/rel.h"

/* Facts about a relation, and all the views and tables under it. */
typedef struct Survey
{
	Oid owner;		/* of the relation */
	bool temporary; /* the relation is temporary */
	List *tables;	/* OIDs of the tables read, and of their descendants */

	/* The writer may read the edges, and sees the same as the owner. */
	bool readable;
	bool writer_is_owner; /* or has the owner's privileges */

	bool calls_mutable;		 /* something is not immutable */
	bool runs_user_code;	 /* a user's function or a domain's check */
	bool calls_session_user; /* the keyword, which is not a function call */

	/* SECURITY_NOFORCE_RLS would lift the policies of another owner's table. */
	bool others_force_policies;
} Survey;

/*
 * Surveys a view or table, and locks it and all relations under it.  The bodies
 * of functions are not examined.
 */
extern Survey survey_relation(Oid relation);

/*
 * Surveys expressions that are to be evaluated on rows of the table.  The
 * caller must set "readable".
 */
extern Survey survey_expressions(Relation table, List *expressions);

/*
 * Records a function that is not immutable.  It may give each user another
 * result, so only a user with the owner's rights surely sees the same edges.
 */
static inline void
note_mutable(Survey *survey)
{
	survey->calls_mutable = true;
	survey->readable &= survey->writer_is_owner;
}

#endif /* GRSP_SURVEY_H */
