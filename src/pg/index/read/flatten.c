/*
 * flatten.c
 *	  Pulling up views and subqueries, down to one table.
 *
 * The input is the rewriter's output.  It already has the views expanded, with
 * their owners' privileges, and the row security policies added.
 *
 * The rule: above a subquery that the planner would not pull up, at any depth,
 * an expression may use only those outputs that are stored columns of the
 *table. Any other output could be evaluated with no row to come from, and an
 *error would then reveal what a security barrier hides.
 */
#include "postgres.h"

#include "catalog/partition.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parsetree.h"
#include "rewrite/rewriteHandler.h"
#include "rewrite/rewriteManip.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"

#include "pg/index/read/match.h"

/* How to turn the Vars of one query level into Vars of the table. */
typedef struct Substitution
{
	int varno; /* range table index of the level's only item in FROM */
	List *inner_outputs; /* that item's outputs, if it is a subquery */
	bool is_subquery;
	const FlatQuery *flat;
	bool evaluated;		 /* the Var is not just passed on as an output */
	const char *failure; /* why the query cannot be flattened, or NULL */
} Substitution;

static bool
is_stored_column(const Node *output, const FlatQuery *flat)
{
	const Var *var = (const Var *) output;
	char generated;

	if (!IsA(var, Var) || var->varattno <= 0)
		return false;
	generated = get_attgenerated(flat->table->relid, var->varattno);
	return generated == '\0' || generated == ATTRIBUTE_GENERATED_STORED;
}

/* Replaces a Var of a subquery by the subquery's expression for it. */
static Node *
substitute_var(Var *var, replace_rte_variables_context *context)
{
	Substitution *substitution = context->callback_arg;
	Node *output;

	if (var->varattno <= 0)
	{
		substitution->failure =
			"the query uses a whole row of a view or subquery";
		return (Node *) var;
	}
	output = copyObjectImpl(
		list_nth(substitution->inner_outputs, var->varattno - 1));
	if (substitution->flat->fenced && substitution->evaluated &&
		!is_stored_column(output, substitution->flat))
		substitution->failure =
			"the query uses a computed column of a security barrier view, or of a sorted subquery";
	IncrementVarSublevelsUp(output, (int) var->varlevelsup, 0);
	return output;
}

/* Returns a copy of an expression, in terms of the table's columns. */
static Node *
substitute(Node *node, Substitution *substitution)
{
	bool has_sublinks = false;

	node = copyObjectImpl(node);
	if (!substitution->is_subquery)
	{
		ChangeVarNodes(node, substitution->varno, TABLE_VARNO, 0);
		return node;
	}
	return replace_rte_variables(node, substitution->varno, 0, substitute_var,
								 substitution, &has_sublinks);
}

/*
 * Returns NULL if one query level only filters and projects one item in FROM,
 * or else the reason why it cannot be flattened.
 */
static const char *
check_clauses(const Query *query)
{
	List *from = query->jointree->fromlist;

	if (query->setOperations != NULL || query->cteList != NIL ||
		list_length(from) != 1 || !IsA(linitial(from), RangeTblRef))
		return "the edges do not come from one table alone";
	if (query->hasAggs || query->hasWindowFuncs || query->hasTargetSRFs ||
		query->groupClause != NIL || query->groupingSets != NIL ||
		query->havingQual != NULL || query->distinctClause != NIL ||
		query->limitCount != NULL || query->limitOffset != NULL)
		return "the query groups, limits or multiplies the rows of its table";
	return NULL;
}

/*
 * Does the query sort by an expression?  A sort key is computed even if the
 * order is not needed, and so may raise an error that an index would hide.
 */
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

static void
add_condition(FlatQuery *flat, Node *condition, int security_level)
{
	flat->conditions = lappend(flat->conditions, condition);
	flat->security_levels = lappend_int(flat->security_levels, security_level);
}

/* Sets *flat to the rows of the item in FROM; returns as flatten_query does. */
static const char *
flatten_item(const RangeTblEntry *item, FlatQuery *flat)
{
	const char *reason;

	if (item->rtekind == RTE_RELATION)
	{
		*flat = (FlatQuery){.table = item};
		return item->tablesample != NULL
				   ? "the query takes a sample of its table"
				   : NULL;
	}
	if (item->rtekind != RTE_SUBQUERY)
		return "the edges do not come from a table";
	reason = flatten_query(item->subquery, flat);
	if (reason == NULL && sorts_by_expression(item->subquery, flat))
		return "a view or subquery sorts by an expression";
	if (item->security_barrier || item->subquery->sortClause != NIL)
	{
		flat->outer_level++;
		flat->fenced = true;
	}
	return reason;
}

const char *
flatten_query(const Query *query, FlatQuery *flat)
{
	const char *reason = check_clauses(query);
	const RangeTblEntry *item;
	Substitution substitution = {.flat = flat};
	ListCell *cell;

	check_stack_depth();
	if (reason != NULL)
		return reason;
	substitution.varno =
		linitial_node(RangeTblRef, query->jointree->fromlist)->rtindex;
	item = rt_fetch(substitution.varno, query->rtable);
	reason = flatten_item(item, flat);
	if (reason != NULL)
		return reason;

	substitution.inner_outputs = flat->outputs;
	substitution.is_subquery = item->rtekind == RTE_SUBQUERY;
	flat->queries = lcons(unconstify(Query *, query), flat->queries);
	flat->outputs = NIL;
	foreach(cell, query->targetList)
	{
		Node *output = (Node *) lfirst_node(TargetEntry, cell)->expr;

		substitution.evaluated = !IsA(output, Var);
		flat->outputs =
			lappend(flat->outputs, substitute(output, &substitution));
	}
	substitution.evaluated = true;
	foreach(cell, item->securityQuals)
		add_condition(flat, substitute(lfirst(cell), &substitution),
					  flat->outer_level++);
	if (query->jointree->quals != NULL)
		add_condition(flat, substitute(query->jointree->quals, &substitution),
					  flat->outer_level);
	return substitution.failure;
}

/* Expands virtual columns, and renumbers columns from "named" to "table". */
static List *
resolve_columns(List *expressions, Relation named, Relation table)
{
#if PG_VERSION_NUM >= 180000
	/* As for the planner, a virtual column has the named table's expression. */
	expressions = (List *) expand_generated_columns_in_expr(
		(Node *) expressions, named, TABLE_VARNO);
#endif
	if (named != table)
		expressions =
			map_partition_varattnos(expressions, TABLE_VARNO, table, named);
	return expressions;
}

/* The conditions are simplified as RelationGetIndexPredicate does it. */
void
flat_query_resolve(FlatQuery *flat, Relation named, Relation table)
{
	List *conditions = resolve_columns(flat->conditions, named, table);
	List *levels = flat->security_levels;
	ListCell *condition;
	ListCell *level;

	flat->outputs = resolve_columns(flat->outputs, named, table);
	flat->written_conditions = conditions;
	flat->conditions = flat->security_levels = NIL;
	forboth(condition, conditions, level, levels)
	{
		Expr *simple = canonicalize_qual(
			(Expr *) eval_const_expressions(NULL, lfirst(condition)), false);
		ListCell *conjunct;

		foreach(conjunct, make_ands_implicit(simple))
			add_condition(flat, lfirst(conjunct), lfirst_int(level));
	}
	fix_opfuncids((Node *) flat->conditions);
}

void
check_privileges(const FlatQuery *flat, List *expressions)
{
	ListCell *cell;

	foreach(cell, flat->queries)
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
