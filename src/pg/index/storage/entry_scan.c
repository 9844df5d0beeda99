/*
 * entry_scan.c
 *	  Sequential scans of the entries of an index.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "pg/index/storage/reader.h"
#include "pg/index/storage/writer.h"

/* The number of arcs, or of nodes, that are read from the base at a time. */
#define BATCH 256

/* The size of an entry with integer ids. */
#define USUAL_ENTRY_BYTES (sizeof(EntryHeader) + 2 * sizeof(int64))

ChainCursor
chain_start(const Reader *reader)
{
	const BaseHeader *base = reader_base(reader);

	if (base->overflow_pages == 0)
		return (ChainCursor){PAGE_LOG, reader->meta.header.log_start};
	return (ChainCursor){PAGE_OVERFLOW, {.block = base->first_overflow}};
}

uint64
count_chain_entries(const Reader *reader, const ChainCursor *cursor)
{
	const MetaHeader *meta = &reader->meta.header;
	ChainPosition from = cursor->position;
	uint64 pages = 0;

	if (cursor->kind == PAGE_OVERFLOW)
	{
		pages = meta->base.overflow_pages - from.number;
		from = meta->log_start;
	}
	pages += reader->log_end.number - from.number;
	return (pages * PAGE_ROOM + reader->log_end.offset - from.offset +
			USUAL_ENTRY_BYTES - 1) /
		   USUAL_ENTRY_BYTES;
}

static inline bool
on_last_page(const Reader *reader, const ChainCursor *cursor)
{
	return cursor->kind == PAGE_LOG &&
		   cursor->position.number >= reader->log_end.number;
}

Buffer
cursor_lock(Reader *reader, const ChainCursor *cursor, int mode, size_t *end)
{
	Buffer buffer;

	CHECK_FOR_INTERRUPTS();
	buffer = reader_lock(reader, cursor->position.block, mode, cursor->kind,
						 cursor->position.number);
	*end = on_last_page(reader, cursor) ? reader->log_end.offset
										: page_used(BufferGetPage(buffer));
	if (cursor->position.offset > *end)
	{
		UnlockReleaseBuffer(buffer);
		reader_fail(reader);
	}
	return buffer;
}

bool
cursor_advance(const Reader *reader, ChainCursor *cursor, BlockNumber next)
{
	const MetaHeader *meta = &reader->meta.header;
	uint64 number = cursor->position.number;

	if (on_last_page(reader, cursor))
	{
		cursor->position = reader->log_end;
		return false;
	}
	if (cursor->kind == PAGE_OVERFLOW &&
		number + 1 >= meta->base.overflow_pages)
		*cursor = (ChainCursor){PAGE_LOG, meta->log_start};
	else
		cursor->position = (ChainPosition){number + 1, next, 0};
	return true;
}

bool
scan_chain_page(Reader *reader, ChainCursor *cursor, EntryVisitor visit,
				void *arg)
{
	size_t used;
	Buffer buffer = cursor_lock(reader, cursor, BUFFER_LOCK_SHARE, &used);
	Page page = BufferGetPage(buffer);
	size_t at = cursor->position.offset;
	BlockNumber next = page_opaque(page)->next;
	char bytes[PAGE_ROOM];

	memcpy(bytes + at, PageGetContents(page) + at, used - at);
	UnlockReleaseBuffer(buffer);

	while (at < used)
	{
		Entry entry;
		size_t size =
			entry_get(bytes + at, used - at, reader->key.ids.stored, &entry);

		if (size == 0)
		{
			reader->last_block = cursor->position.block;
			reader_fail(reader);
		}
		if (entry.row.item != 0)
			visit(&entry, arg);
		at += size;
	}
	return cursor_advance(reader, cursor, next);
}

/* A scan of the base's out-arcs, a batch at a time. */
typedef struct ArcScan
{
	Reader *reader;
	const IdMap *ids; /* or NULL, to read each id from the pages */
	uint32 next;	  /* index of the next arc in its section */
	StoredArc arcs[BATCH];
	OriginalWeight originals[BATCH];
} ArcScan;

static Id
id_of_node(const ArcScan *scan, NodeNum node, Side side)
{
	return scan->ids != NULL ? ids_get(scan->ids, node)
							 : stored_id(scan->reader, node, side);
}

/*
 * Strips the weight's trailing decimal zeros.  The base scaled it to the
 * decimal places of other rows, which may since have been deleted.
 */
static inline void
drop_added_places(const Key *key, Entry *entry)
{
	for (; entry->form > key->fixed_places && entry->weight.units % 10 == 0;
		 entry->form--)
		entry->weight.units /= 10;
}

/*
 * Reads the next arc into *entry, except for the tail.  False if VACUUM has
 * removed the arc.
 */
static bool
next_arc(ArcScan *scan, Entry *entry)
{
	Reader *reader = scan->reader;
	const BaseHeader *base = reader_base(reader);
	bool has_originals = section_items(reader, SECTION_ORIGINAL_WEIGHTS) > 0;
	uint32 i = scan->next % BATCH;
	const StoredArc *arc = &scan->arcs[i];

	if (i == 0)
	{
		uint32 count = Min(base->props.edges - scan->next, BATCH);

		CHECK_FOR_INTERRUPTS();
		reader->base.read_arcs(&reader->base, FORWARDS, scan->next, count,
							   scan->arcs);
		if (has_originals)
			reader_items(reader, SECTION_ORIGINAL_WEIGHTS,
						 sizeof(OriginalWeight), scan->next, count,
						 scan->originals);
	}
	scan->next++;
	if (arc->row.item == 0)
		return false;

	entry->row = arc->row;
	entry->weight = has_originals ? scan->originals[i].weight : arc->weight;
	entry->form = has_originals			 ? scan->originals[i].form
				  : base->props.floating ? FORM_REAL
										 : base->places;
	if (has_originals && !weight_is_valid(entry->weight, entry->form))
		reader_fail(reader);
	if (!base->props.floating)
		drop_added_places(&reader->key, entry);
	entry->ends[BACKWARDS] = id_of_node(scan, arc->node, BACKWARDS);
	return true;
}

static void
scan_base(Reader *reader, const IdMap *ids, EntryVisitor visit, void *arg)
{
	uint32 nodes = reader->base.props.nodes;
	ArcScan scan = {.reader = reader, .ids = ids};
	NodeRecord records[BATCH];

	for (NodeNum node = 0; node < nodes; node++)
	{
		Entry entry;

		/* A node's arcs end where the next node's begin. */
		if (node % BATCH == 0)
		{
			CHECK_FOR_INTERRUPTS();
			reader->base.read_nodes(&reader->base, node + 1,
									Min(nodes - node, BATCH), records);
		}
		entry.ends[FORWARDS] = id_of_node(&scan, node, FORWARDS);
		while (scan.next < records[node % BATCH].first[FORWARDS])
			if (next_arc(&scan, &entry))
			{
				if (entry_size(&entry) > PAGE_ROOM)
					reader_fail(reader);
				visit(&entry, arg);
			}
	}
}

void
scan_entries(Reader *reader, Host *host, EntryVisitor visit, void *arg)
{
	ChainCursor cursor = chain_start(reader);
	IdMap ids;

	if (host != NULL)
		load_stored_ids(reader, host, false, &ids);
	scan_base(reader, host != NULL ? &ids : NULL, visit, arg);
	while (scan_chain_page(reader, &cursor, visit, arg))
		;
}
