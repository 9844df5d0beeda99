/*
 * reader.c
 *	  The core's Base interface, implemented on the pages of an index.
 *
 * Every item is copied out under its page's lock, with a check of the opaque
 * data.  The copy is then validated, so that no content of a page can lead to
 * an access out of bounds.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"
#include "utils/inval.h"

#include "core/stored/cost_model.h"
#include "pg/index/storage/reader.h"

#define ESCAPE_MISMATCH (ESCAPE_NO_MEMORY + 1)

void
reader_fail(Reader *reader)
{
	longjmp(reader->escape, ESCAPE_MISMATCH);
}

static Buffer
read_block(Reader *reader, BlockNumber block)
{
	if (RARELY(block >= reader->blocks))
		reader->blocks = RelationGetNumberOfBlocks(reader->index);
	if (RARELY(block >= reader->blocks))
		reader_fail(reader);
	reader->last_block = block;
	return page_read(reader->index, block);
}

Buffer
reader_lock(Reader *reader, BlockNumber block, int mode, PageKind kind,
			uint64 number)
{
	Buffer buffer = read_block(reader, block);

	LockBuffer(buffer, mode);
	if (!page_matches(BufferGetPage(buffer), kind,
					  kind == PAGE_LOG ? 0 : reader_base(reader)->identity,
					  number))
	{
		UnlockReleaseBuffer(buffer);
		reader_fail(reader);
	}
	return buffer;
}

/*
 * Copies bytes out of a pinned buffer, under its lock.  Ends the run unless the
 * buffer holds that page of the base.
 */
static ALWAYS_INLINE void
copy_from_page(Reader *reader, Buffer buffer, uint32 page, size_t offset,
			   size_t bytes, void *to)
{
	Page contents = BufferGetPage(buffer);
	const GrspPageOpaque *opaque = page_opaque(contents);
	bool matches;

	Assert(offset + bytes <= PAGE_ROOM);
	PREFETCH(contents + PAGE_START + offset);
	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	matches = opaque->identity == reader_base(reader)->identity &&
			  opaque->number == page && opaque->kind == PAGE_BASE;
	memcpy(to, contents + PAGE_START + offset, bytes);
	LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
	if (RARELY(!matches))
	{
		reader->last_block = BufferGetBlockNumber(buffer);
		reader_fail(reader);
	}
}

BlockNumber
reader_block(Reader *reader, uint64 page)
{
	uint32 pages = reader_base(reader)->pages;
	uint32 directory_page = (uint32) (page / BLOCKS_PER_PAGE);
	BlockNumber block;
	Buffer buffer;

	if (page >= pages)
		reader_fail(reader);
	buffer = pins_find(&reader->pins, pages + directory_page);
	if (buffer == InvalidBuffer)
		buffer = pins_keep(
			&reader->pins, pages + directory_page,
			read_block(reader, reader->meta.directory[directory_page]));
	copy_from_page(reader, buffer, pages + directory_page,
				   page % BLOCKS_PER_PAGE * sizeof(block), sizeof(block),
				   &block);
	return block;
}

/*
 * As reader_items, but inlined so that the divisions are by a constant "size".
 */
static ALWAYS_INLINE void
read_items(Reader *reader, SectionKind kind, size_t size, uint64 first,
		   uint64 count, void *items)
{
	const Section *section = &reader_base(reader)->sections[kind];
	size_t per_page = PAGE_ROOM / size;
	uint64 page = section->first_page + first / per_page;
	size_t skip = first % per_page;

	if (RARELY(first > section->items || count > section->items - first))
		reader_fail(reader);
	for (char *to = items; count > 0; page++, skip = 0)
	{
		size_t chunk = Min(count, per_page - skip);
		Buffer buffer = pins_find(&reader->pins, page);

		if (buffer == InvalidBuffer)
			buffer = pins_keep(&reader->pins, page,
							   read_block(reader, reader_block(reader, page)));
		copy_from_page(reader, buffer, page, skip * size, chunk * size, to);
		to += chunk * size;
		count -= chunk;
	}
}

void
reader_items(Reader *reader, SectionKind kind, size_t size, uint64 first,
			 uint64 count, void *items)
{
	read_items(reader, kind, size, first, count, items);
}

static void
read_nodes(Base *base, NodeNum first, uint32 count, NodeRecord *records)
{
	bool valid = true;

	read_items((Reader *) base, SECTION_NODES, sizeof(NodeRecord), first, count,
			   records);
	for (uint32 i = 0; i < count; i++)
	{
		for (Side side = FORWARDS; side < SIDES; side++)
			valid &= records[i].first[side] <= (i + 1 < count
													? records[i + 1].first[side]
													: base->props.edges);
		valid &= records[i].potential <= 0 &&
				 records[i].potential >= base->props.lowest_potential;
	}
	if (RARELY(!valid))
		reader_fail((Reader *) base);
}

static void
read_arcs(Base *base, Side side, uint32 first, uint32 count, StoredArc *arcs)
{
	/* A double with all these exponent bits set is an infinity or a NaN. */
	uint64 exponent = UINT64CONST(0x7FF) << 52;
	uint64 mask = base->props.floating ? exponent : 0;
	uint32 nodes = base->props.nodes;
	bool valid = true;

	read_items((Reader *) base,
			   side == FORWARDS ? SECTION_OUT_ARCS : SECTION_IN_ARCS,
			   sizeof(StoredArc), first, count, arcs);
	for (uint32 i = 0; i < count; i++)
		valid &= (arcs[i].node < nodes) &
				 ((arcs[i].weight.units & mask) != exponent);
	if (RARELY(!valid))
		reader_fail((Reader *) base);
}

static void
read_landmarks(Base *base, NodeNum node, LandmarkDistances *distances)
{
	uint32 out_of_range = 0;

	read_items((Reader *) base, SECTION_LANDMARKS, sizeof(LandmarkDistances),
			   node, 1, distances);
	for (int slot = 0; slot < LANDMARKS; slot++)
		out_of_range |= ((uint32) distances->slot[slot] > NO_PATH) |
						(-(uint32) distances->slot[LANDMARKS + slot] > NO_PATH);
	if (RARELY(out_of_range))
		reader_fail((Reader *) base);
}

static Component
read_component(Base *base, NodeNum node)
{
	Component component;

	read_items((Reader *) base, SECTION_COMPONENTS, sizeof(Component), node, 1,
			   &component);
	return component;
}

static Rank
read_rank(Base *base, NodeNum node)
{
	Rank rank;

	read_items((Reader *) base, SECTION_RANKS, sizeof(Rank), node, 1, &rank);
	if (RARELY(rank >= base->props.nodes))
		reader_fail((Reader *) base);
	return rank;
}

static void
read_rank_records(Base *base, Rank first, uint32 count, RankRecord *records)
{
	read_items((Reader *) base, SECTION_RANK_RECORDS, sizeof(RankRecord), first,
			   count, records);
	for (uint32 i = 0; i < count; i++)
		if (RARELY(records[i].node >= base->props.nodes ||
				   records[i].parent <= first + i ||
				   records[i].depth >= MAX_DEPTH))
			reader_fail((Reader *) base);
}

static void
read_upward_arcs(Base *base, const RankRecord *record, UpwardArc *arcs)
{
	uint16 depth = record->depth;
	bool valid = true;

	read_items((Reader *) base, SECTION_UPWARD_ARCS, sizeof(UpwardArc),
			   record->first, record->count, arcs);
	for (const UpwardArc *arc = arcs; arc < arcs + record->count; arc++)
	{
		valid &= arc->depth < depth &&
				 is_shortcut_weight(arc->weight[FORWARDS]) &&
				 is_shortcut_weight(arc->weight[BACKWARDS]);
		depth = arc->depth;
	}
	if (RARELY(!valid))
		reader_fail((Reader *) base);
}

static void
report_base_damage(Base *base)
{
	reader_fail((Reader *) base);
}

static bool
is_visible(Base *base, RowId row)
{
	Visibility *visibility = &((Reader *) base)->visibility;
	uint64 before = visibility->fetches;
	bool visible = visibility_test(visibility, row);

	base->extra_work += (visibility->fetches - before) *
						(WORK_PER_READ + visibility->filter_work);
	return visible;
}

static bool
all_are_visible(Base *base)
{
	Reader *reader = (Reader *) base;
	const MetaHeader *meta = &reader->meta.header;

	/* The count of removed entries may be too low unless it is dated. */
	return meta->removed == 0 && meta->removed_as_of == meta->vacuums &&
		   visibility_test_all(&reader->visibility);
}

static void
hide_invisible(Base *base, StoredArc *arcs, uint32 count)
{
	Visibility *visibility = &((Reader *) base)->visibility;

	for (StoredArc *arc = arcs; arc < arcs + count; arc++)
		if (arc->row.item != 0 && !visibility_test(visibility, arc->row))
			arc->row.item = 0;
}

Reader *
reader_create(Relation index, Relation table, Snapshot snapshot)
{
	Reader *reader = palloc(sizeof(Reader));

	reader->base = (Base){.read_nodes = read_nodes,
						  .read_arcs = read_arcs,
						  .read_landmarks = read_landmarks,
						  .read_component = read_component,
						  .read_rank = read_rank,
						  .read_rank_records = read_rank_records,
						  .read_upward_arcs = read_upward_arcs,
						  .report_damage = report_base_damage,
						  .is_visible = is_visible,
						  .all_are_visible = all_are_visible,
						  .hide_invisible = hide_invisible};
	reader->index = index;
	key_init(&reader->key, index);
	visibility_init(&reader->visibility, table, snapshot);
	reader->blocks = 0;
	pins_init(&reader->pins, index);
	return reader;
}

static bool
props_are_valid(const BaseProperties *props)
{
	const uint8 *bytes = (const uint8 *) props;

	/* The struct ends with its bools, and each must be 0 or 1. */
	for (size_t i = offsetof(BaseProperties, floating);
		 i < sizeof(BaseProperties); i++)
		if (bytes[i] > 1)
			return false;
	for (int i = 0; i < LANDMARKS; i++)
		if (props->landmark_unit != 0 && props->landmarks[i] >= props->nodes)
			return false;
	return props->edges <= MAX_ARCS && props->nodes <= 2 * MAX_ARCS &&
		   props->lowest_potential > -MAX_COST &&
		   props->lowest_potential <= 0 && props->rounding_slack >= 0 &&
		   props->rounding_slack <= 1 && props->landmark_unit >= 0 &&
		   isfinite(props->landmark_unit);
}

static bool
base_is_valid(const BaseHeader *base)
{
	const Section *sections = base->sections;
	uint64 room = (uint64) base->pages * PAGE_ROOM;

	for (int i = 0; i < MAX_SECTIONS; i++)
		if (sections[i].items > room || sections[i].first_page > base->pages)
			return false;
	return props_are_valid(&base->props) && base->pages <= MAX_BASE_PAGES &&
		   base->places >= 0 && base->places <= EXACT_PLACES &&
		   base->props.nodes <= room / sizeof(NodeRecord) &&
		   base->props.edges <= room / sizeof(StoredArc) &&
		   sections[SECTION_NODES].items ==
			   base->props.nodes + (base->pages > 0) &&
		   sections[SECTION_OUT_ARCS].items == base->props.edges &&
		   sections[SECTION_IN_ARCS].items == base->props.edges;
}

/* Begins a run: copies and checks the metapage, and notes the log's end. */
static void
read_meta(Reader *reader)
{
	Buffer buffer = meta_lock(reader->index, BUFFER_LOCK_SHARE);
	MetaHeader *meta = &reader->meta.header;
	BaseHeader *base = &meta->base;
	ChainPosition *end = &reader->log_end;

	memcpy(&reader->meta, PageGetContents(BufferGetPage(buffer)), sizeof(Meta));
	UnlockReleaseBuffer(buffer);
	reader->last_block = META_BLOCK;
	if (!base_is_valid(base) || meta->log_start.number > meta->log_tail_number)
		reader_fail(reader);
	if (meta->flags != 0)
	{
		reader->last_block = InvalidBlockNumber;
		reader_fail(reader);
	}

	*end = (ChainPosition){meta->log_tail_number, meta->log_tail, 0};
	buffer = reader_lock(reader, end->block, BUFFER_LOCK_SHARE, PAGE_LOG,
						 end->number);
	end->offset = page_used(BufferGetPage(buffer));
	UnlockReleaseBuffer(buffer);

	/* With no edges, the form of the weights is that of their type. */
	if (base->pages == 0)
	{
		base->props = (BaseProperties){.floating = reader->key.always_real,
									   .whole = true,
									   .has_potentials = true};
		base->places = reader->key.places;
	}
	base->props.noise = reader->key.noise;
	reader->base.props = base->props;
}

/* Returns the ESCAPE code that cut the work short, or 0. */
static int
run_until_escape(Reader *reader, void (*work)(Reader *reader, void *arg),
				 void *arg)
{
	switch (setjmp(reader->escape))
	{
		case 0:
			break;
		case ESCAPE_NO_MEMORY:
			return ESCAPE_NO_MEMORY;
		default:
			return ESCAPE_MISMATCH;
	}
	read_meta(reader);
	work(reader, arg);
	return 0;
}

/*
 * DROP INDEX CONCURRENTLY waits for no session of a standby, and VACUUM skips
 * an index that is no longer indisready, which leaves dead entries in it.
 */
static bool
is_still_ready(Relation index)
{
	AcceptInvalidationMessages();
	return index->rd_index->indisready;
}

ReadResult
reader_run(Reader *reader, MemoryBudget *budget,
		   void (*work)(Reader *reader, void *arg), void *arg)
{
	const MetaHeader *before = &reader->meta.header;
	MetaHeader after;
	int escape;

	reader->visibility.bad_tid = false;
	if (budget != NULL)
		budget->escape = &reader->escape;
	escape = run_until_escape(reader, work, arg);
	if (budget != NULL)
		budget->escape = NULL;
	pins_release(&reader->pins);
	visibility_release(&reader->visibility);
	if (escape == ESCAPE_NO_MEMORY)
		return READ_NO_MEMORY;

	/* After a VACUUM, a TID that tested visible may belong to another row. */
	after = meta_read(reader->index);
	if (after.vacuums != before->vacuums)
		return READ_RETRY;

	if (escape == ESCAPE_MISMATCH)
		return after.base.identity != before->base.identity ? READ_RETRY
															: READ_DAMAGED;
	if (reader->visibility.snapshot != NULL &&
		(snapshot_is_too_old(reader->visibility.snapshot,
							 reader->visibility.table) ||
		 !is_still_ready(reader->index)))
		return READ_UNRELIABLE;
	if (reader->visibility.bad_tid)
	{
		reader->last_block = InvalidBlockNumber;
		return READ_DAMAGED;
	}
	return READ_OK;
}
