/*
 * as_owner.c
 *	  The one way in which the constraint reads other people's rows.
 *
 * The rule: whatever runs a query or a user's code for a check does so through
 * read_as_owner, with the owner's privileges, fixed settings, a new snapshot,
 * and no plan that is shared with the writer's session.
 *
 * The writer is the user whose change fired the trigger.  The owner is that of
 * the view or table that has the edges, and chose all the code that runs.  So
 * the writer cannot influence what is read, or learn it; and the trigger's
 * creator cannot borrow the writer's privileges.  A foreign key is checked in
 * much the same way (see ri_triggers.c).
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/guc_tables.h"
#include "utils/snapmgr.h"

#include "pg/constraint/as_owner.h"

/*
 * The server's settings that any user may change, and that can change a query's
 * rows.  Even their session defaults are the writer's to choose, so they get
 * fixed values.  With row_security off, a policy that would hide rows is an
 * error.  With exit_on_error on, an error could not be hidden.
 */
static const struct
{
	const char *name;
	const char *value;
} fixed_settings[] = {
	{"search_path", "pg_catalog, pg_temp"},
	{"row_security", "off"},
	{"exit_on_error", "off"},
	{"TimeZone", "UTC"},
	{"timezone_abbreviations", "Default"},
	{"DateStyle", "ISO, MDY"},
	{"IntervalStyle", "postgres"},
	{"extra_float_digits", "1"},
	{"bytea_output", "hex"},
	{"xmlbinary", "base64"},
	{"xmloption", "content"},
	{"lc_monetary", "C"},
	{"lc_numeric", "C"},
	{"lc_time", "C"},
	{"default_text_search_config", "pg_catalog.simple"},
	{"gin_fuzzy_search_limit", "0"},
	{"array_nulls", "on"},
	{"quote_all_identifiers", "off"},
	{"standard_conforming_strings", "on"},
	{"transform_null_equals", "off"},
};

/* Gives a setting a value until the current GUC nest level ends. */
static void
fix_setting(const char *name, const char *value)
{
	const char *current = GetConfigOption(name, false, false);

	if (current != NULL && strcmp(current, value) != 0)
		(void) set_config_option(name, value, PGC_USERSET, PGC_S_SESSION,
								 GUC_ACTION_SAVE, true, ERROR, false);
}

/* Returns the value that a setting has if nobody sets it. */
static const char *
boot_value(struct config_generic *setting)
{
	struct config_enum *choice = (struct config_enum *) setting;
	const char *string;

	switch (setting->vartype)
	{
		case PGC_BOOL:
			return ((struct config_bool *) setting)->boot_val ? "on" : "off";
		case PGC_INT:
			return psprintf("%d", ((struct config_int *) setting)->boot_val);
		case PGC_REAL:
			return psprintf("%.17g",
							((struct config_real *) setting)->boot_val);
		case PGC_STRING:
			string = ((struct config_string *) setting)->boot_val;
			return string != NULL ? string : "";
		case PGC_ENUM:
			return config_enum_lookup_by_value(choice, choice->boot_val);
	}
	pg_unreachable();
}

/*
 * Gives their boot values to the settings of other extensions that any user may
 * change.  Returns how many of them have been set at all.  That number grows if
 * a library is loaded later, since its settings are not known until then.
 */
static int
fix_extension_settings(void)
{
	int fixed = 0;
#if PG_VERSION_NUM >= 160000
	int count;
	struct config_generic **settings = get_guc_variables(&count);
#else
	int count = GetNumConfigOptions();
	struct config_generic **settings = get_guc_variables();
#endif

	for (int i = 0; i < count; i++)
	{
		struct config_generic *setting = settings[i];

		if (setting->group == CUSTOM_OPTIONS &&
			setting->context == PGC_USERSET &&
			setting->source != PGC_S_DEFAULT &&
			!(setting->flags & GUC_CUSTOM_PLACEHOLDER) &&
			strncmp(setting->name, "grsp.", strlen("grsp.")) != 0)
		{
			fix_setting(setting->name, boot_value(setting));
			fixed++;
		}
	}
	return fixed;
}

/*
 * Replaces the error that is being handled.  Any part of it may quote a row, so
 * the writer gets only its SQLSTATE, and the message goes to the server's log.
 */
static void
hide_error(const TriggerData *data, bool misread)
{
	const char *trigger = data->tg_trigger->tgname;
	ErrorData *error = CopyErrorData();

	FlushErrorState();
	ereport(
		ERROR,
		errcode(misread ? ERRCODE_T_R_SERIALIZATION_FAILURE
						: error->sqlerrcode),
		errmsg("constraint \"%s\" could not read its edges", trigger),
		errdetail_log("%s", error->message),
		misread
			? errhint(
				  "A table was changed meanwhile.  Run the statement again.")
			: errhint(
				  "The cause is in the server's log, and is shown to a user who may read all the edges."),
		errtableconstraint(data->tg_relation, trigger));
}

/* Makes one attempt in a new snapshot, and leaves its findings in *watch. */
static void
read_once(Watch *watch, Survey *survey, const TriggerData *data,
		  void (*read)(void *), void *arg)
{
	MemoryContext context = CurrentMemoryContext;
	volatile bool reading = false;

	PushActiveSnapshot(GetLatestSnapshot());
	watch_begin(watch, survey);
	PG_TRY();
	{
		if (survey->runs_user_code)
			watch_user_code();
		reading = true;
		watch_hide_messages();
		read(arg);
		watch_verify();
	}
	PG_CATCH();
	{
		watch_end();
		MemoryContextSwitchTo(context);
		if (watch->misread || (reading && !survey->readable))
			hide_error(data, watch->misread);
		PG_RE_THROW();
	}
	PG_END_TRY();
	watch_end();
	PopActiveSnapshot();
}

static void
add_error_context(void *trigger)
{
	errcontext("constraint \"%s\" reading its edges", (const char *) trigger);
}

/* After an error, the transaction's abort restores the user and the settings.
 */
void
read_as_owner(Survey *survey, const TriggerData *data, void (*read)(void *),
			  void *arg)
{
	ErrorContextCallback callback = {error_context_stack, add_error_context,
									 data->tg_trigger->tgname};
	int nest_level = NewGUCNestLevel();
	int fixed = 0;
	int fixed_before;
	int misreads = 0;
	Watch watch;
	Oid writer;
	int security;

	/* A foreign key's action, which ignores forced policies, may enclose us. */
	GetUserIdAndSecContext(&writer, &security);
	SetUserIdAndSecContext(survey->owner, (security & ~SECURITY_NOFORCE_RLS) |
											  SECURITY_LOCAL_USERID_CHANGE |
											  SECURITY_RESTRICTED_OPERATION);
	for (size_t i = 0; i < lengthof(fixed_settings); i++)
		fix_setting(fixed_settings[i].name, fixed_settings[i].value);

	/*
	 * What runs in a parallel worker cannot be watched, and a stable built-in
	 * function may call a user's, as to_json may a cast.
	 */
	if (survey->runs_user_code || survey->calls_mutable)
		fix_setting("max_parallel_workers_per_gather", "0");
	if (survey->runs_user_code)
		fixed = fix_extension_settings();

	error_context_stack = &callback;
	do
	{
		fixed_before = fixed;
		read_once(&watch, survey, data, read, arg);

		/* The first attempt has locked the tables, so a third would not help.
		 */
		if (watch.misread && misreads++ > 0)
			ereport(
				ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
				errmsg("a table of the edges keeps changing during the check"),
				errhint(
					"Run the statement again, unless the edges' own functions change that table."));
		if (watch.runs_user_code)
			fixed = fix_extension_settings();
	} while (watch.misread || fixed > fixed_before);
	error_context_stack = callback.previous;

	AtEOXact_GUC(false, nest_level);
	SetUserIdAndSecContext(writer, security);
}
