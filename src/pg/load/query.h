/*
 * query.h
 *	  From the "edges" argument to a plan that only reads.
 */
#ifndef GRSP_QUERY_H
#define GRSP_QUERY_H

#include "executor/spi.h"
#include "nodes/parsenodes.h"
#include "nodes/pg_list.h"
#include "nodes/primnodes.h"
#include "utils/snapshot.h"

#include "pg/load/columns.h"

/* table_name.c: the "edges" argument as the name of a table. */

/* Returns the table that the argument names, or NULL if it is not a name. */
extern RangeVar *edges_as_name(const char *edges);

/*
 * An error context callback, whose argument is "edges".  It adds a hint to an
 * error caused by missing quotes, or by a restricted search_path.
 */
extern void hint_table_name(void *edges);

/* query.c */

struct Loader;

/* All that is known of the edges before any row is read. */
typedef struct EdgeQuery
{
	SPIPlanPtr plan;
	Query *query;  /* rewritten; belongs to "plan", so do not modify it */
	Layout layout; /* of the query's result */

	/*
	 * What can change the edges within one snapshot: nothing
	 * (PROVOLATILE_IMMUTABLE), a setting (STABLE), or anything (VOLATILE).
	 */
	char volatility;
	bool
		distrusts_writers; /* use no index whose entries a writer could forge */
	List *catalogs;		   /* for require_visible_rows */
} EdgeQuery;

/*
 * Parses the "edges" argument, locks its tables and chooses its columns, but
 * neither plans nor reads.  Raises every error and warning that does not depend
 * on a row.  The caller must be connected to SPI, whose memory holds the
 * result.
 */
extern EdgeQuery prepare_edges(const char *edges, Oid caller_type,
							   bool with_edge_id);

/*
 * The same, but if "edges" names a table, "group" may be one of its columns.
 * That column gets no role, and is the last of the query's result.
 */
extern EdgeQuery prepare_grouped_edges(const char *edges, Oid caller_type,
									   bool with_edge_id, int group);

/* Says which columns of a table or a query to read; see find_columns. */
typedef Columns (*ColumnChooser)(TupleDesc desc, bool is_table);

/*
 * The first step of those two, for any argument that is a table or a query.
 * Errors call it "name".  Sets *columns to the chosen columns of layout.desc,
 * and leaves the rest of the layout, and judge_volatility, to the caller.
 */
extern EdgeQuery prepare_argument(const char *name, const char *text,
								  ColumnChooser choose, int group,
								  Columns *columns);

/* Sets query->volatility and query->catalogs; see volatility.c. */
extern void judge_volatility(EdgeQuery *query);

/* Returns the arguments of a call, with the defaults of those that it omits. */
extern List *arguments_with_defaults(const FuncExpr *call);

/*
 * Raises an error if the active snapshot is too old for the query; see
 * snapshot.c.  "plan" is NULL if the rows are to come from an index.
 */
extern void require_visible_edges(const EdgeQuery *query,
								  const PlannedStmt *plan);

/* Returns the plan that execute_edges would run.  It is in SPI's memory. */
extern PlannedStmt *plan_edges(const EdgeQuery *query);

/*
 * Plans the query, and sends its rows to the receiver.  But if "loader" is not
 * NULL, a plan that only scans tables adds its rows to that directly.
 */
extern void execute_edges(const EdgeQuery *query, DestReceiver *receiver,
						  struct Loader *loader);

/* snapshot.c: refusing tables that the statement's snapshot is too old for. */

/*
 * Returns a copy of the fixed part of the catalog row whose first column is
 * "oid", or NULL.  A NULL snapshot means the current catalog.
 */
extern void *catalog_form(Oid catalog, Oid index, Oid oid, Snapshot snapshot);

/*
 * Would the snapshot give a query on these relations the wrong rows, because
 * their definitions have changed since?  The list must have the children that
 * the query reads too.  Usually neither a catalog nor a table is read.
 */
extern bool snapshot_misreads(List *relations, Snapshot snapshot);

/*
 * Raises an error if the active snapshot misreads the relations.  "catalogs"
 * has the OIDs of those among pg_proc, pg_enum, pg_authid and pg_auth_members
 * that the query depends on too.  Above READ COMMITTED, only our own
 * transaction's changes count.
 */
extern void require_visible_rows(List *relations, List *catalogs);

/* The relations that the queries of one call have read so far. */
typedef struct QueryWatch
{
	Snapshot snapshot; /* the call's; a volatile function has another */
	List *relations;
	MemoryContext context; /* holds that list */
} QueryWatch;

/*
 * Unless this is NULL, require_visible_rows is applied to each query that
 * starts in that snapshot, as in the body of a function.  Restore it after an
 * error too.
 */
extern QueryWatch *query_watch;

/* Has our transaction truncated the table since the snapshot? */
extern bool truncated_since(Oid table, Snapshot snapshot);

extern void install_snapshot_hooks(void);

#endif /* GRSP_QUERY_H */
