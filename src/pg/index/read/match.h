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
 * Returns the index that serves the query, having checked that the user may run
 * the query; or else no index, and sets *reason to a sentence on why.  With
 * "advise", the sentence offers a CREATE INDEX where one would help, and the
 * match then has the table.
 */
extern IndexMatch match_index(const EdgeQuery *query, bool advise,
							  const char **reason);

#endif /* GRSP_MATCH_H */
