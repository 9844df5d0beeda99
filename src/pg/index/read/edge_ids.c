/*
 * edge_ids.c
 *	  Reading the edge ids of the rows that are returned.
 *
 * The rows are visible in the statement's snapshot, so their TIDs stay valid
 * for as long as the statement runs.  But no relation is held open between two
 * fetches from a cursor, so the cursor's own transaction may have rewritten the
 * table meanwhile.
 */
#include "postgres.h"

#include "access/relation.h"
#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "core/graph/array.h"
#include "pg/index/read/edge_ids.h"
#include "pg/host/value.h"
#include "pg/index/storage/visibility.h"

static void
report_table_changed(void)
{
	ereport(
		ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
		errmsg(
			"table of the edges was changed while their rows were being returned"),
		errhint(
			"Close the cursor before dropping, truncating or rewriting the table."));
}

/*
 * Returns the positions of the steps, in order of heap block, by a counting
 * sort; or NULL if the steps are too few to share blocks.
 */
static uint32 *
order_by_block(const Step *steps, uint32 count, BlockNumber blocks, Host *host)
{
	uint32 *next;
	uint32 *order;

	if (count < 2 * (uint64) blocks)
		return NULL;
	next = array_filled(host, (size_t) blocks + 2, sizeof(uint32), 0);
	order = host_alloc(host, count, sizeof(uint32));
	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		next[Min(tag_to_row(steps[i].tag).block, blocks) + 1]++;
	}
	for (BlockNumber block = 0; block < blocks; block++)
		next[block + 1] += next[block];
	for (uint32 i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		order[next[Min(tag_to_row(steps[i].tag).block, blocks)]++] = i;
	}
	host_free(host, next);
	return order;
}

void
fetch_edge_ids(const IndexMatch *match, Step *steps, uint32 count, Host *host)
{
	Relation table = try_relation_open(match->table, AccessShareLock);
	uint32 *order;
	Visibility visibility;

	if (table == NULL || table->rd_rel->relfilenode != match->file)
		report_table_changed();
	visibility_init(&visibility, table, GetActiveSnapshot());
	visibility.blocks = RelationGetNumberOfBlocks(table);
	order = order_by_block(steps, count, visibility.blocks, host);

	for (uint32 i = 0; i < count; i++)
	{
		EdgeTag *tag = &steps[order != NULL ? order[i] : i].tag;
		NullableDatum id;

		CHECK_FOR_INTERRUPTS();
		if (!tag->present)
			continue;
		if (!visibility_fetch_column(&visibility, tag_to_row(*tag),
									 match->edge_id, &id))
			report_table_changed();
		*tag = (EdgeTag){
			id.isnull ? 0 : value_to_integer(match->edge_id_type, id.value),
			!id.isnull};
	}

	if (order != NULL)
		host_free(host, order);
	visibility_release(&visibility);
	relation_close(table, NoLock);
}
