/*
 * column_names.c
 *	  The vocabulary of column names, and the normalization of their spelling.
 *
 * Only ASCII letters are put in lower case, so the locale has no effect.
 */
#include "postgres.h"

#include "pg/host/value.h"
#include "pg/load/columns.h"

const char *const weight_names[] = {"weight", "cost", "length",	  "distance",
									"w",	  "lag",  "duration", NULL};
const char *const edge_id_names[] = {"id",	"edge_id", "gid",
									 "fid", "ogc_fid", NULL};

/* Standard names of the endpoints.  Both may have one of standard_endings. */
static const char *const standard_pairs[][2] = {{"source", "target"},
												{"src", "dst"},
												{"src", "dest"},
												{"src", "tgt"},
												{"source", "destination"},
												{"origin", "destination"},
												{"from", "to"},
												{"start", "end"},
												{"tail", "head"},
												{"u", "v"}};
static const char *const standard_endings[] = {"", "_id", "_node", NULL};

/* Fallback names of the endpoints begin or end with one of these words. */
static const char *const source_words[] = {
	"source", "src", "origin", "from",		  "start",
	"tail",	  "u",	 "parent", "predecessor", NULL};
static const char *const target_words[] = {
	"target", "dst",  "dest", "tgt",   "destination", "to",
	"end",	  "head", "v",	  "child", "successor",	  NULL};

/* One more fallback pair, as in init_node and term_node; see read_names. */
static const char *const init_word[] = {"init", NULL};
static const char *const term_word[] = {"term", NULL};

/*
 * A name that ends with one of these words is probably an id, and not a weight.
 */
static const char *const id_words[] = {"id",  "key", "index", "idx",	  "pk",
									   "oid", "eid", "rowid", "objectid", NULL};

/* Type suffixes, as in the header of a CSV file for Neo4j, are ignored. */
static const char *const type_suffixes[] = {":int", ":long", ":float",
											":double", NULL};

int
rank_in(const char *const *list, const char *name)
{
	for (int i = 0; list[i] != NULL; i++)
		if (list[i][0] == name[0] && strcmp(list[i], name) == 0)
			return i;
	return INT_MAX;
}

/* Returns the text after the prefix, or NULL if it has no such prefix. */
static const char *
skip_prefix(const char *text, const char *prefix)
{
	for (; *prefix != '\0'; text++, prefix++)
		if (*text != *prefix)
			return NULL;
	return text;
}

/* Returns the text after a leading separator, or NULL if it has none. */
static const char *
skip_separator(const char *text)
{
	/* The first two are a byte order mark, intact and misread as Latin-1. */
	static const char *const invisible[] = {
		"\xEF\xBB\xBF", "\xC3\xAF\xC2\xBB\xC2\xBF",
		"\xC2\xA0" /* no-break space */, "\xE2\x80\x8B" /* zero width space */};

	if (!IS_HIGHBIT_SET(*text))
		return (*text >= 'a' && *text <= 'z') || (*text >= '0' && *text <= '9')
				   ? NULL
				   : text + 1;
	for (size_t i = 0; i < lengthof(invisible); i++)
		if (skip_prefix(text, invisible[i]) != NULL)
			return text + strlen(invisible[i]);
	return NULL;
}

static bool
is_upper(char c)
{
	return c >= 'A' && c <= 'Z';
}

/* Does camel case begin a word here, as in "nodeId" and "OSMNode"? */
static bool
begins_word(const char *name, ptrdiff_t at)
{
	return at > 0 && is_upper(name[at]) &&
		   (!is_upper(name[at - 1]) ||
			(name[at + 1] >= 'a' && name[at + 1] <= 'z'));
}

/* Sets a column's normalized name: its words, joined by single underscores. */
static void
normalize(ColumnNames *names, int column)
{
	const char *name = column_name(names->desc, column);
	const char *start = NameStr(names->lowercase[column]);
	const char *lowercase = start;
	char *normalized = NameStr(names->normalized[column]);
	int length = 0;
	bool gap = false; /* a word has just ended */

	while (*lowercase != '\0' &&
		   !(*lowercase == ':' && is_in(type_suffixes, lowercase)))
	{
		const char *rest = skip_separator(lowercase);

		if (rest != NULL)
			lowercase = rest;
		else
		{
			gap |= names->loose && begins_word(name, lowercase - start);
			if (gap && length > 0)
				normalized[length++] = '_';
			normalized[length++] = *lowercase++;
		}
		gap = rest != NULL;
	}
}

ColumnNames
read_names(TupleDesc desc, bool loose)
{
	ColumnNames names = {desc, desc->natts, loose,
						 palloc0(desc->natts * sizeof(Spelling)),
						 palloc0(desc->natts * sizeof(Spelling))};

	for (int i = 0; i < names.count; i++)
	{
		const char *name = column_name(desc, i);
		char *lowercase = NameStr(names.lowercase[i]);

		if (TupleDescAttr(desc, i)->attisdropped)
			continue;
		for (int k = 0; name[k] != '\0'; k++)
			lowercase[k] = (char) pg_ascii_tolower(name[k]);
		normalize(&names, i);
	}

	/*
	 * A name is not normalized if it would then equal another column's: beside
	 * "cost", a column "cost %" is something else.
	 */
	for (int i = 0; i < names.count; i++)
	{
		if (strcmp(normalized_name(&names, i), NameStr(names.lowercase[i])) ==
			0)
			continue;
		for (int j = 0; j < names.count; j++)
			if (strcmp(normalized_name(&names, i),
					   NameStr(names.lowercase[j])) == 0)
				names.normalized[i] = names.lowercase[i];
	}
	return names;
}

/* Stores a pair of endpoints, and returns 1 for the caller's count. */
static int
add_pair(Columns *columns, int source, int target)
{
	columns->of[ROLE_SOURCE] = source;
	columns->of[ROLE_TARGET] = target;
	return 1;
}

/* Counts the standard pairs among these spellings of the columns' names. */
static int
count_pairs_among(const Spelling *names, int count, Columns *columns)
{
	int pairs = 0;

	for (size_t k = 0; k < lengthof(standard_pairs); k++)
		for (int i = 0; i < count; i++)
		{
			const char *ending =
				skip_prefix(NameStr(names[i]), standard_pairs[k][0]);

			if (ending == NULL || !is_in(standard_endings, ending))
				continue;
			for (int j = 0; j < count; j++)
			{
				const char *other =
					skip_prefix(NameStr(names[j]), standard_pairs[k][1]);

				if (other != NULL && strcmp(ending, other) == 0)
					pairs += add_pair(columns, i, j);
			}
		}
	return pairs;
}

int
count_standard_pairs(const ColumnNames *names, Columns *columns)
{
	int pairs = count_pairs_among(names->lowercase, names->count, columns);

	return pairs > 0
			   ? pairs
			   : count_pairs_among(names->normalized, names->count, columns);
}

/* Returns the length of the name's first word if that is listed, or else 0. */
static size_t
first_word_in(const char *const *words, const char *name)
{
	size_t length = strcspn(name, "_");
	Spelling word = {0};

	memcpy(NameStr(word), name, length);
	return is_in(words, NameStr(word)) ? length : 0;
}

/* Returns the name's last word if that is listed, or else NULL. */
static const char *
last_word_in(const char *const *words, const char *name)
{
	const char *gap = strrchr(name, '_');
	const char *word = gap != NULL ? gap + 1 : name;

	return is_in(words, word) ? word : NULL;
}

static bool
has_word_at_an_end(const char *const *words, const char *name)
{
	return first_word_in(words, name) > 0 || last_word_in(words, name) != NULL;
}

/*
 * Are the two names equal, except that one begins with a word of "sources" and
 * the other with a word of "targets", or that both end so?
 */
static bool
differ_by_words(const char *const *sources, const char *const *targets,
				const char *source, const char *target)
{
	size_t source_first = first_word_in(sources, source);
	size_t target_first = first_word_in(targets, target);
	const char *source_last = last_word_in(sources, source);
	const char *target_last = last_word_in(targets, target);

	if (source_first > 0 && target_first > 0 &&
		strcmp(source + source_first, target + target_first) == 0)
		return true;
	return source_last != NULL && target_last != NULL &&
		   source_last - source == target_last - target &&
		   strncmp(source, target, source_last - source) == 0;
}

/*
 * Do the two columns have fallback names of a source and a target, and types
 * that can be ids?  Standard names count as fallback names too.
 */
static bool
is_fallback_pair(const ColumnNames *names, int source, int target)
{
	const char *from = normalized_name(names, source);
	const char *to = normalized_name(names, target);

	return (differ_by_words(source_words, target_words, from, to) ||
			(names->loose &&
			 differ_by_words(init_word, term_word, from, to))) &&
		   can_be_endpoints(names->desc, source, target);
}

int
count_fallback_pairs(const ColumnNames *names, Columns *columns)
{
	int pairs = 0;

	for (int i = 0; i < names->count; i++)
	{
		if (!suggests_endpoint(normalized_name(names, i), ROLE_SOURCE) &&
			!has_word_at_an_end(init_word, normalized_name(names, i)))
			continue;
		for (int j = 0; j < names->count; j++)
			if (is_fallback_pair(names, i, j))
				pairs += add_pair(columns, i, j);
	}
	return pairs;
}

bool
suggests_endpoint(const char *name, Role role)
{
	return has_word_at_an_end(role == ROLE_SOURCE ? source_words : target_words,
							  name);
}

bool
suggests_id(const char *name)
{
	return last_word_in(id_words, name) != NULL;
}

bool
suggests_reverse(const char *name, const char *weight)
{
	static const char *const words[] = {"rev", "back", "backward", NULL};

	if (strcmp(name, "reverse") == 0 || strcmp(name, "rcost") == 0)
		return true;
	return (strstr(name, "reverse") != NULL ||
			has_word_at_an_end(words, name)) &&
		   (strstr(name, weight) != NULL || strstr(name, "cost") != NULL ||
			strstr(name, "weight") != NULL);
}

bool
can_be_endpoints(TupleDesc desc, int source, int target)
{
	Oid types[2] = {TupleDescAttr(desc, source)->atttypid,
					TupleDescAttr(desc, target)->atttypid};
	Oid collations[2] = {InvalidOid, InvalidOid};
	ValueType values[2];
	IdType ids;

	return resolve_id_types(types, collations, values, &ids);
}

/*
 * Returns ROLE_SOURCE or ROLE_TARGET if the column is that half of some
 * fallback pair, or else ROLE_COUNT.
 */
static int
endpoint_by_name(const ColumnNames *names, int column)
{
	for (int other = 0; other < names->count; other++)
	{
		if (is_fallback_pair(names, column, other))
			return ROLE_SOURCE;
		if (is_fallback_pair(names, other, column))
			return ROLE_TARGET;
	}
	return ROLE_COUNT;
}

/*
 * Returns the role that the name of an index column suggests, or else "given",
 * the role that its position gives it.  "has_pair" says that the index's first
 * two columns are named like a source and a target.
 */
static int
role_by_name(const ColumnNames *names, int column, int given, bool has_pair)
{
	const char *name = normalized_name(names, column);
	int endpoint = has_pair ? ROLE_COUNT : endpoint_by_name(names, column);

	if (endpoint != ROLE_COUNT)
		return endpoint;
	if (suggests_reverse(name, "cost"))
		return ROLE_REVERSE;

	/* A target named "w" is not a weight: textbooks use (v, w). */
	if (is_in(weight_names, name) &&
		!(given == ROLE_TARGET && strcmp(name, "w") == 0))
		return ROLE_WEIGHT;
	if (given >= ROLE_WEIGHT &&
		(is_in(edge_id_names, name) || suggests_id(name)))
		return ROLE_EDGE_ID;
	return given;
}

const char *
key_against_names(TupleDesc table, const AttrNumber *key, int count)
{
	static const char *const roles[ROLE_COUNT] = {
		"the source", "the target", "the weight", "the way back", "an id"};
	ColumnNames names = read_names(table, true);
	bool has_pair = count >= 2 && key[0] > 0 && key[1] > 0 &&
					is_fallback_pair(&names, key[0] - 1, key[1] - 1);

	for (int given = 0; given < Min(count, ROLE_REVERSE + 1); given++)
	{
		int named = key[given] > 0
						? role_by_name(&names, key[given] - 1, given, has_pair)
						: given;

		if (named != given)
			return psprintf(
				"Column \"%s\" is named like %s, but its place in the key makes it %s.",
				column_name(table, key[given] - 1), roles[named], roles[given]);
	}
	return NULL;
}
