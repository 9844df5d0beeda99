/*
 * volatility.c
 *	  Judging what can change a query's rows within one snapshot.
 *
 * The rule: a query is judged as it will run, with the default arguments that
 * only the planner would fill in; and only what is built in counts as
 *immutable. A user's aggregate, for one, is marked immutable whatever it calls.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "access/transam.h"
#include "catalog/pg_enum.h"
#include "catalog/pg_proc.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/load/query.h"

typedef struct Survey
{
	List *expressions; /* the query, and the arguments that it omits */
	List *catalogs;	   /* as in EdgeQuery */
	bool stable;	   /* for a reason that contain_mutable_functions misses */
} Survey;

List *
arguments_with_defaults(const FuncExpr *call)
{
	HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(call->funcid));
	List *arguments;

	if (!HeapTupleIsValid(row))
		elog(ERROR, "cache lookup failed for function %u", call->funcid);
	arguments =
		expand_function_arguments(call->args, false, call->funcresulttype, row);
	ReleaseSysCache(row);
	return arguments;
}

static bool
note_function(Oid function, void *context)
{
	Survey *survey = context;

	if (function >= FirstNormalObjectId)
	{
		survey->catalogs =
			list_append_unique_oid(survey->catalogs, ProcedureRelationId);
		survey->stable = true;
	}
	return false;
}

static bool
survey_node(Node *node, void *context)
{
	Survey *survey = context;

	if (node == NULL)
		return false;
	if (IsA(node, Query))
		return query_tree_walker((Query *) node, survey_node, survey, 0);
	(void) check_functions_in_node(node, note_function, survey);

	/* XML obeys xmlbinary, and a literal's text may depend on the time zone. */
	survey->stable |= IsA(node, XmlExpr);
	if (IsA(node, Const))
	{
		Oid type = ((Const *) node)->consttype;
		Oid input;
		Oid parameter;

		getTypeInputInfo(type, &input, &parameter);
		survey->stable |= func_volatile(input) != PROVOLATILE_IMMUTABLE;
		if (type >= FirstNormalObjectId)
			survey->catalogs =
				list_append_unique_oid(survey->catalogs, EnumRelationId);
	}
	if (IsA(node, FuncExpr))
	{
		List *arguments = arguments_with_defaults((FuncExpr *) node);

		if (arguments != ((FuncExpr *) node)->args)
			survey->expressions = lappend(survey->expressions, arguments);
		return expression_tree_walker((Node *) arguments, survey_node, survey);
	}
	return expression_tree_walker(node, survey_node, survey);
}

/* Reading money depends on lc_monetary. */
void
judge_volatility(EdgeQuery *query)
{
	Survey survey = {.expressions = list_make1(query->query)};

	(void) survey_node((Node *) query->query, &survey);
	query->catalogs = survey.catalogs;
	if (contain_volatile_functions((Node *) survey.expressions))
		query->volatility = PROVOLATILE_VOLATILE;
	else if (contain_mutable_functions((Node *) survey.expressions) ||
			 survey.stable || has_weight_of_type(&query->layout, MONEYOID))
		query->volatility = PROVOLATILE_STABLE;
	else
		query->volatility = PROVOLATILE_IMMUTABLE;
}
