/*
 * stored_ids.c
 *	  The map between ids and nodes, on the pages of a base.
 *
 * A dense range of integers needs no pages.  Other ids are listed by node in
 * SECTION_IDS; for a string, that has the offset at which it ends in
 * SECTION_STRINGS.  SECTION_SLOTS is a hash table of node numbers, with linear
 * probing.  It uses the hash function of the server's hash indexes, which no
 * release of PostgreSQL may change.
 */
#include "postgres.h"

#include "common/hashfn.h"
#include "miscadmin.h"
#include "utils/uuid.h"

#include "core/graph/array.h"
#include "pg/index/storage/writer.h"

#define SLOTS_PER_NODE 2 /* so the hash table is half full */

static uint64
first_slot(Id id, uint64 slots)
{
	const void *bytes = id.bytes != NULL ? id.bytes : (const void *) &id.value;
	int length = id.bytes != NULL ? (int) id.value : (int) sizeof(id.value);

	return hash_bytes_extended(bytes, length, 0) % slots;
}

void
write_ids(Writer *writer, const IdMap *ids, Host *host)
{
	uint64 size = (uint64) ids->count * SLOTS_PER_NODE;
	NodeNum *slots;
	int64 end = 0;

	if (ids_are_range(ids))
	{
		writer->base.first_id = ids_get(ids, 0).value;
		return;
	}

	slots = array_filled(host, size, sizeof(NodeNum), 0xFF);
	section_begin(writer, SECTION_IDS);
	for (NodeNum node = 0; node < ids->count; node++)
	{
		Id id = ids_get(ids, node);
		uint64 slot = first_slot(id, size);

		for (; slots[slot] != NO_NODE; slot = (slot + 1) % size)
			CHECK_FOR_INTERRUPTS();
		slots[slot] = node;
		end += ids->strings ? id.value : 0;
		section_add(writer, ids->strings ? &end : &id.value, sizeof(int64), 1);
	}

	section_begin(writer, SECTION_STRINGS);
	for (NodeNum node = 0; ids->strings && node < ids->count; node++)
	{
		Id id = ids_get(ids, node);

		section_add(writer, id.bytes, 1, id.value);
	}

	section_begin(writer, SECTION_SLOTS);
	section_add(writer, slots, sizeof(NodeNum), size);
	host_free(host, slots);
}

static inline bool
is_range(const Reader *reader)
{
	return section_items(reader, SECTION_IDS) == 0 &&
		   !key_has_strings(&reader->key);
}

/* Returns end - begin, after checking that an id can have that length. */
static size_t
string_length(Reader *reader, uint64 begin, uint64 end)
{
	if (end < begin || end - begin > MAX_ID_BYTES ||
		(reader->key.ids.stored == UUIDOID && end - begin != UUID_LEN))
		reader_fail(reader);
	return end - begin;
}

Id
stored_id(Reader *reader, NodeNum node, Side side)
{
	uint64 ends[2] = {0};
	size_t length;

	if (is_range(reader))
		return integer_id((int64) (reader_base(reader)->first_id + node));

	/* A string begins where that of the previous node ends. */
	if (!key_has_strings(&reader->key) || node == 0)
		reader_items(reader, SECTION_IDS, sizeof(int64), node, 1, &ends[1]);
	else
		reader_items(reader, SECTION_IDS, sizeof(int64), node - 1, 2, ends);
	if (!key_has_strings(&reader->key))
		return integer_id((int64) ends[1]);

	length = string_length(reader, ends[0], ends[1]);
	reader_items(reader, SECTION_STRINGS, 1, ends[0], length,
				 reader->strings[side]);
	return string_id(reader->strings[side], length);
}

NodeNum
stored_node(Reader *reader, Id id)
{
	uint32 nodes = reader->base.props.nodes;
	uint64 size = section_items(reader, SECTION_SLOTS);
	uint64 offset = (uint64) id.value - reader_base(reader)->first_id;

	if (nodes == 0)
		return NO_NODE;
	if (is_range(reader))
		return offset < nodes ? (NodeNum) offset : NO_NODE;

	for (uint64 i = 0, slot = size > 0 ? first_slot(id, size) : 0; i < size;
		 i++)
	{
		NodeNum node;

		CHECK_FOR_INTERRUPTS();
		reader_items(reader, SECTION_SLOTS, sizeof(node), (slot + i) % size, 1,
					 &node);
		if (node == NO_NODE)
			return NO_NODE;
		if (node >= nodes)
			break;
		if (same_id(stored_id(reader, node, FORWARDS), id))
			return node;
	}
	reader_fail(reader);
}

/*
 * Reads up to IDS_BATCH ids from node "first" on, as far as their strings fit
 * in reader->strings, and returns the count.  "*string_end" is the running
 * offset in SECTION_STRINGS.
 */
static int
read_batch(Reader *reader, NodeNum first, uint64 *string_end, Id *batch)
{
	int count = (int) Min(reader->base.props.nodes - first, IDS_BATCH);
	uint64 values[IDS_BATCH];
	uint64 begin = *string_end;
	char *bytes = (char *) reader->strings;

	if (!is_range(reader))
		reader_items(reader, SECTION_IDS, sizeof(int64), first, count, values);
	for (int i = 0; i < count; i++)
	{
		if (is_range(reader))
			batch[i] = stored_id(reader, first + i, FORWARDS);
		else if (!key_has_strings(&reader->key))
			batch[i] = integer_id((int64) values[i]);
		else
		{
			size_t length = string_length(reader, *string_end, values[i]);

			if (values[i] - begin > sizeof(reader->strings))
			{
				count = i;
				break;
			}
			batch[i] = string_id(bytes + (*string_end - begin), length);
			*string_end = values[i];
		}
	}
	reader_items(reader, SECTION_STRINGS, 1, begin, *string_end - begin, bytes);
	return count;
}

void
load_stored_ids(Reader *reader, Host *host, bool growing, IdMap *ids)
{
	uint32 nodes = reader->base.props.nodes;
	uint64 string_end = 0;

	ids_init(ids, host, key_has_strings(&reader->key));
	if (is_range(reader) && !growing)
		ids_set_range(ids, reader_base(reader)->first_id, nodes);

	while (ids->count < nodes)
	{
		NodeNum first = ids->count;
		Id batch[IDS_BATCH];
		NodeNum numbers[IDS_BATCH];
		int count = read_batch(reader, first, &string_end, batch);

		host_poll(host);
		ids_add_batch(ids, batch, count, numbers);
		if (ids->count != first + count)
			reader_fail(reader);
	}
}
