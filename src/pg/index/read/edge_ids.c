/*
 * edge_ids.c
 *	  Reading the edge ids of the rows that are returned.
 *
 * The rows are visible in the statement's snapshot, so their TIDs stay valid
 * for as long as the statement runs.  But no relation is held open between two
 * fetches from a cursor, so the cursor's own transaction may have rewritten or
 * truncated the table meanwhile.
 */
#include "postgres.h"

#include "access/relation.h"
#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "core/graph/array.h"
#include "pg/host/value.h"
#include "pg/index/read/fetch.h"
#include "pg/index/storage/page.h"
#include "pg/load/query.h"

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
edge_ids_begin(EdgeIdReader *reader, const IndexMatch *match)
{
	Relation table = try_relation_open(match->table, AccessShareLock);

	if (table == NULL || table->rd_rel->relfilenode != match->file ||
		truncated_since(match->table, GetActiveSnapshot()))
		ereport(
			ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
			errmsg(
				"table of the edges was changed while their rows were being returned"),
			errhint(
				"Close the cursor before dropping, truncating or rewriting the table."));
	reader->match = match;
	visibility_init(&reader->visibility, table, GetActiveSnapshot());
	reader->visibility.blocks = RelationGetNumberOfBlocks(table);
}

EdgeTag
edge_ids_read(void *arg, EdgeTag tag)
{
	EdgeIdReader *reader = arg;
	NullableDatum id;

	/* The loop that puts a source or a target into a subgraph has no row. */
	if (!tag.present || tag_to_row(tag).item == InvalidOffsetNumber)
		return (EdgeTag){0, false};

	/*
	 * The search does not read rows on all-visible pages, so an index entry
	 * that points to no row is first noticed here.
	 */
	if (!visibility_fetch_column(&reader->visibility, tag_to_row(tag),
								 reader->match->edge_id, &id))
		report_damage(relation_open(reader->match->index, AccessShareLock),
					  InvalidBlockNumber);
	if (id.isnull)
		return (EdgeTag){0, false};
	return (EdgeTag){value_to_integer(reader->match->edge_id_type, id.value),
					 true};
}

void
edge_ids_end(EdgeIdReader *reader)
{
	visibility_release(&reader->visibility);
	relation_close(reader->visibility.table, NoLock);
}

void
fetch_edge_ids(const IndexMatch *match, Step *steps, uint32 count, Host *host)
{
	EdgeIdReader reader;
	uint32 *order;

	edge_ids_begin(&reader, match);
	order = order_by_block(steps, count, reader.visibility.blocks, host);
	for (uint32 i = 0; i < count; i++)
	{
		EdgeTag *tag = &steps[order != NULL ? order[i] : i].tag;

		CHECK_FOR_INTERRUPTS();
		*tag = edge_ids_read(&reader, *tag);
	}
	if (order != NULL)
		host_free(host, order);
	edge_ids_end(&reader);
}
