/*
 * survey.c
 *	  What a read of a constraint's edges depends on.
 *
 * This walks the stored definitions, and runs nothing.  Running the view as the
 * writing user, to see what that user may read, would let the view's author run
 * code with that user's privileges.
 */
#include "postgres.h"

#include "access/relation.h"
#include "access/transam.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "rewrite/rewriteHandler.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/rls.h"

#include "pg/constraint/as_owner.h"
#include "pg/load/query.h"

typedef struct SurveyContext
{
	Survey *survey;
	List *views; /* OIDs of the views that enclose the present node */
	Oid reader;	 /* whose privileges apply to the relations named here */
} SurveyContext;

static void survey_source(Oid oid, const SurveyContext *outer);

static bool
survey_function(Oid function, void *arg)
{
	Survey *survey = arg;
	char volatility = func_volatile(function);

	/*
	 * The || of text and another type is stable only because of its cast to
	 * text, so it is taken as immutable.
	 */
	if (volatility != PROVOLATILE_IMMUTABLE && function != F_TEXTANYCAT &&
		function != F_ANYTEXTCAT)
		note_mutable(survey);
	if (function >= FirstNormalObjectId)
	{
		survey->runs_user_code = true;
		survey->readable &= DatumGetBool(DirectFunctionCall2(
			has_function_privilege_id, ObjectIdGetDatum(function),
			CStringGetTextDatum("EXECUTE")));
	}
	return false;
}

/*
 * Might the node check a domain's constraint?  Input functions do so too, for a
 * domain within an array or a row.
 */
static bool
may_check_domain(Node *node)
{
	if (!IsA(node, FuncExpr) && !IsA(node, CoerceViaIO))
		return IsA(node, CoerceToDomain);

	/* A record's types are known if they are those of OUT parameters. */
	if (exprType(node) == RECORDOID)
		return !IsA(node, FuncExpr) ||
			   get_expr_result_type(node, NULL, NULL) != TYPEFUNC_COMPOSITE;
	return exprType(node) >= FirstNormalObjectId &&
		   !type_is_enum(exprType(node));
}

static bool
survey_node(Node *node, void *arg)
{
	const SurveyContext *context = arg;

	if (node == NULL)
		return false;
	if (IsA(node, Query))
		return query_tree_walker((Query *) node, survey_node, arg,
								 QTW_EXAMINE_RTES_BEFORE);
	if (IsA(node, RangeTblEntry))
	{
		const RangeTblEntry *entry = (RangeTblEntry *) node;

		/* Before version 16, a view's range table lists the view itself. */
		if (entry->rtekind == RTE_RELATION &&
			!list_member_oid(context->views, entry->relid))
			survey_source(entry->relid, context);
		return false;
	}
	if (IsA(node, SQLValueFunction))
	{
		note_mutable(context->survey);
		context->survey->calls_session_user |=
			((SQLValueFunction *) node)->op == SVFOP_SESSION_USER;
	}
	context->survey->runs_user_code |= may_check_domain(node);
	(void) check_functions_in_node(node, survey_function, context->survey);
	if (IsA(node, FuncExpr))
		node = (Node *) arguments_with_defaults((FuncExpr *) node);
	return expression_tree_walker(node, survey_node, arg);
}

/* May the user read every row and column of the relation? */
static bool
may_select_all(Oid relation, Oid user)
{
	return check_enable_rls(relation, user, true) != RLS_ENABLED &&
		   (pg_class_aclcheck(relation, user, ACL_SELECT) == ACLCHECK_OK ||
			pg_attribute_aclcheck_all(relation, user, ACL_SELECT,
									  ACLMASK_ALL) == ACLCHECK_OK);
}

/* Returns the user with whose privileges a view reads its relations. */
static Oid
reader_within(Relation view)
{
#if PG_VERSION_NUM >= 150000
	if (RelationHasSecurityInvoker(view))
		return GetUserId();
#endif
	return view->rd_rel->relowner;
}

static void
survey_source(Oid oid, const SurveyContext *outer)
{
	Survey *survey = outer->survey;
	Relation relation = relation_open(oid, AccessShareLock);

	survey->readable &= may_select_all(oid, outer->reader);
	survey->others_force_policies |=
		relation->rd_rel->relrowsecurity &&
		relation->rd_rel->relforcerowsecurity &&
		!has_privs_of_role(survey->owner, relation->rd_rel->relowner) &&
		has_privs_of_role(outer->reader, relation->rd_rel->relowner) &&
		!has_bypassrls_privilege(outer->reader);
	if (relation->rd_rel->relkind == RELKIND_VIEW)
	{
		SurveyContext inner = {survey,
							   lappend_oid(list_copy(outer->views), oid),
							   reader_within(relation)};

		(void) survey_node(copyObjectImpl(get_view_query(relation)), &inner);
	}
	else
		survey->tables = list_concat(
			survey->tables, find_all_inheritors(oid, AccessShareLock, NULL));
	relation_close(relation, NoLock);
}

Survey
survey_expressions(Relation table, List *expressions)
{
	Survey survey = {.owner = table->rd_rel->relowner,
					 .temporary = RelationUsesLocalBuffers(table)};

	survey.writer_is_owner = has_privs_of_role(GetUserId(), survey.owner);
	(void) survey_node((Node *) expressions,
					   &(SurveyContext){.survey = &survey});
	return survey;
}

Survey
survey_relation(Oid relation)
{
	Relation named = relation_open(relation, AccessShareLock);
	Survey survey = survey_expressions(named, NIL);

	survey.readable = DatumGetBool(DirectFunctionCall2(
		has_schema_privilege_id, ObjectIdGetDatum(RelationGetNamespace(named)),
		CStringGetTextDatum("USAGE")));
	relation_close(named, NoLock);
	survey_source(relation, &(SurveyContext){&survey, NIL, GetUserId()});
	return survey;
}
