/*
 * flatten.c
 *	  A query as the rows of one table, if that is all it is.
 *
 * The rewriter has already put in the views, whose owners' privileges apply,
 * and the row security policies.  So both are taken from its tree.
 */
#include "postgres.h"

#include "executor/executor.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parsetree.h"

#include "pg/index/read/flatten.h"

/* An index's expressions have their table as the first of the range table. */
#define TABLE_VARNO 1

typedef struct Substitution
{
	const FlatQuery *inner; /* NULL if the query reads the table itself */
	bool failed;
} Substitution;

static Node *
substitute(Node *node, void *context)
{
	Substitution *substitution = context;
	const Var *var = (Var *) node;

	if (node == NULL)
		return NULL;
	if (!IsA(node, Var))
		return expression_tree_mutator(node, substitute, context);
	if (substitution->inner == NULL)
		return (Node *) makeVar(TABLE_VARNO, var->varattno, var->vartype,
								var->vartypmod, var->varcollid, 0);
	if (var->varattno > 0)
		return copyObjectImpl(
			list_nth(substitution->inner->outputs, var->varattno - 1));
	substitution->failed = true;
	return node;
}

static const char *
check_clauses(const Query *query)
{
	List *from = query->jointree->fromlist;

	if (query->setOperations != NULL || query->cteList != NIL ||
		query->hasSubLinks || list_length(from) != 1 ||
		!IsA(linitial(from), RangeTblRef))
		return "the edges do not come from one table alone";
	if (query->hasAggs || query->hasWindowFuncs || query->hasTargetSRFs ||
		query->groupClause != NIL || query->groupingSets != NIL ||
		query->havingQual != NULL || query->distinctClause != NIL ||
		query->limitCount != NULL || query->limitOffset != NULL)
		return "the query groups, limits or multiplies the rows of its table";
	return NULL;
}

/* Unlike an unused column, that is always computed, and so may raise errors. */
static bool
sorts_by_expression(const Query *query, const FlatQuery *flat)
{
	ListCell *cell;

	foreach(cell, query->sortClause)
	{
		const TargetEntry *key =
			get_sortgroupclause_tle(lfirst(cell), query->targetList);

		if (!IsA(list_nth(flat->outputs, key->resno - 1), Var))
			return true;
	}
	return false;
}

const char *
flatten_query(const Query *query, FlatQuery *flat)
{
	const char *reason = check_clauses(query);
	const RangeTblEntry *entry;
	Substitution substitution = {0};
	FlatQuery inner = {0};
	ListCell *cell;

	check_stack_depth();
	if (reason != NULL)
		return reason;
	entry =
		rt_fetch(linitial_node(RangeTblRef, query->jointree->fromlist)->rtindex,
				 query->rtable);

	if (entry->securityQuals != NIL)
		return "row security applies to the table";
	if (entry->rtekind == RTE_SUBQUERY)
	{
		reason = flatten_query(entry->subquery, &inner);
		if (reason != NULL)
			return reason;
		if (sorts_by_expression(entry->subquery, &inner))
			return "a view or subquery sorts by an expression";
		substitution.inner = &inner;
	}
	else if (entry->rtekind != RTE_RELATION)
		return "the edges do not come from a table";
	else if (entry->tablesample != NULL)
		return "the query takes a sample of its table";
	else
		inner.table = entry;

	*flat = (FlatQuery){inner.table, NIL, inner.filters,
						lcons(unconstify(Query *, query), inner.levels)};
	foreach(cell, query->targetList)
		flat->outputs =
			lappend(flat->outputs,
					substitute((Node *) lfirst_node(TargetEntry, cell)->expr,
							   &substitution));
	if (query->jointree->quals != NULL)
		flat->filters = lappend(
			flat->filters, substitute(query->jointree->quals, &substitution));
	return substitution.failed
			   ? "the query uses a whole row of a view or subquery"
			   : NULL;
}

void
check_privileges(const FlatQuery *flat, List *expressions)
{
	ListCell *cell;

	foreach(cell, flat->levels)
	{
		Query *query = lfirst(cell);

#if PG_VERSION_NUM >= 160000
		(void) ExecCheckPermissions(query->rtable, query->rteperminfos, true);
#else
		(void) ExecCheckRTPerms(query->rtable, true);
#endif
	}

	/* Preparing an expression checks the right to execute its functions. */
	foreach(cell, expressions)
		if (!IsA(lfirst(cell), Var))
			(void) ExecInitExpr(lfirst(cell), NULL);
}
