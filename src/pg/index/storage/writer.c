/*
 * writer.c
 *	  Writing a new base to free pages, and switching to it.
 */
#include "postgres.h"

#include "access/generic_xlog.h"
#include "storage/indexfsm.h"

#include "pg/index/storage/writer.h"

Writer *
writer_begin(Relation index)
{
	Writer *writer = palloc0(sizeof(Writer));
	uint64 identity = new_identity();
	Buffer buffer = meta_lock(index, BUFFER_LOCK_EXCLUSIVE);
	GenericXLogState *state = GenericXLogStart(index);
	MetaHeader *meta = page_meta(GenericXLogRegisterBuffer(state, buffer, 0));

	/* From here on, inserters do not reuse pages with this identity. */
	meta->next_identity = identity;
	writer->meta = *meta;
	GenericXLogFinish(state);
	UnlockReleaseBuffer(buffer);

	writer->index = index;
	writer->base.identity = identity;
	writer->base.first_overflow = InvalidBlockNumber;
	writer->next_block = FIRST_LOG_BLOCK;
	writer->old_end = RelationGetNumberOfBlocks(index);
	writer->capacity = BLOCKS_PER_PAGE;
	writer->blocks = palloc(writer->capacity * sizeof(BlockNumber));
	page_init(writer->page.data, PAGE_BASE, identity, 0);
	page_init(writer->overflow.data, PAGE_OVERFLOW, identity, 0);
	return writer;
}

/* Writes the image to a free block, and resets it for the next page. */
static BlockNumber
store_page(Writer *writer, Page image)
{
	GrspPageOpaque opaque = *page_opaque(image);
	Buffer buffer = InvalidBuffer;
	BlockNumber block;

	do
	{
		vacuum_delay();
		buffer = writer->next_block < writer->old_end
					 ? page_lock_if_free(writer->index, writer->next_block++,
										 &writer->meta)
					 : page_extend(writer->index);
	} while (!BufferIsValid(buffer));

	block = BufferGetBlockNumber(buffer);
	page_write(buffer, image, RelationNeedsWAL(writer->index));
	if (block < writer->old_end)
		RecordUsedIndexPage(writer->index, block);
	page_init(image, opaque.kind, opaque.identity, opaque.number + 1);
	return block;
}

/* Stores writer->page, unless it is empty, and records its block. */
static void
flush_section(Writer *writer)
{
	if (page_used(writer->page.data) == 0)
		return;
	if (writer->base.pages == writer->capacity)
	{
		writer->capacity *= 2;
		writer->blocks =
			repalloc(writer->blocks, writer->capacity * sizeof(BlockNumber));
	}
	writer->blocks[writer->base.pages++] =
		store_page(writer, writer->page.data);
}

void
section_begin(Writer *writer, SectionKind kind)
{
	flush_section(writer);
	writer->section = &writer->base.sections[kind];
	Assert(writer->section->items == 0);
	writer->section->first_page = writer->base.pages;
}

void
section_add(Writer *writer, const void *items, size_t size, uint64 count)
{
	Page page = writer->page.data;

	Assert(writer->section != NULL && size <= PAGE_ROOM);
	writer->section->items += count;
	for (const char *from = items; count > 0;)
	{
		size_t room = PAGE_ROOM - page_used(page);
		size_t chunk = count * size <= room ? count : room / size;

		memcpy(page_append(page, chunk * size), from, chunk * size);
		from += chunk * size;
		count -= chunk;
		if (count > 0)
			flush_section(writer);
	}
}

/* Stores the current overflow page, and links the previous one to it. */
static void
flush_overflow(Writer *writer)
{
	BlockNumber block;

	if (page_used(writer->overflow.data) == 0)
		return;
	block = store_page(writer, writer->overflow.data);
	if (writer->base.overflow_pages++ == 0)
		writer->base.first_overflow = block;
	else
	{
		Buffer buffer = page_read(writer->index, writer->last_overflow);
		GenericXLogState *state = GenericXLogStart(writer->index);

		LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
		page_opaque(GenericXLogRegisterBuffer(state, buffer, 0))->next = block;
		GenericXLogFinish(state);
		UnlockReleaseBuffer(buffer);
	}
	writer->last_overflow = block;
}

void
write_overflow_entry(const Entry *entry, void *arg)
{
	Writer *writer = arg;

	if (entry_size(entry) > PAGE_ROOM - page_used(writer->overflow.data))
		flush_overflow(writer);
	entry_put(writer->overflow.data, entry);
	writer->base.entries += entry->form != FORM_WITNESS;
}

void
writer_switch(Writer *writer, ChainPosition log_start)
{
	BlockNumber directory[MAX_DIRECTORY] = {0};
	GenericXLogState *state;
	Buffer buffer;
	Meta *meta;

	flush_overflow(writer);
	flush_section(writer);
	Assert(writer->base.pages <= MAX_BASE_PAGES);
	for (size_t done = 0; done < writer->base.pages; done += BLOCKS_PER_PAGE)
	{
		size_t bytes = Min(writer->base.pages - done, BLOCKS_PER_PAGE) *
					   sizeof(BlockNumber);

		memcpy(page_append(writer->page.data, bytes), writer->blocks + done,
			   bytes);
		directory[done / BLOCKS_PER_PAGE] =
			store_page(writer, writer->page.data);
	}

	buffer = meta_lock(writer->index, BUFFER_LOCK_EXCLUSIVE);
	state = GenericXLogStart(writer->index);
	meta = (Meta *) page_meta(GenericXLogRegisterBuffer(state, buffer, 0));
	meta->header.base = writer->base;
	meta->header.log_start = log_start;
	meta->header.removed = 0;
	meta->header.removed_as_of = meta->header.vacuums;
	meta->header.next_identity = 0;
	memcpy(meta->directory, directory, sizeof(directory));
	GenericXLogFinish(state);
	UnlockReleaseBuffer(buffer);
}
