/*
 * match.h
 *	  Finding an index that has all the rows of an edge query.
 */
#ifndef GRSP_MATCH_H
#define GRSP_MATCH_H

#include "pg/index/read/open_index.h"
#include "pg/index/storage/key.h"
#include "pg/load/query.h"

/*
 * Sets *match to an index that serves the query, checks that the user may run
 * the query, and returns NULL.  If no index serves it, returns the reason.
 * With "advise", the reason offers a CREATE INDEX where one would help, and
 * match->table is then the table that lacks the index.
 */
extern const char *match_index(const EdgeQuery *query, bool advise,
							   IndexMatch *match);

#endif /* GRSP_MATCH_H */
