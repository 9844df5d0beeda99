/*
 * entry.c
 *	  Encoding and decoding entries, and converting their weights.
 */
#include "postgres.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "common/int.h"
#include "utils/uuid.h"

#include "pg/index/storage/key.h"
#include "pg/index/storage/page.h"

static inline size_t
id_length(const Entry *entry, Side side)
{
	if (!entry_is_edge(entry))
		return 0;
	return entry->ends[side].bytes != NULL ? (size_t) entry->ends[side].value
										   : sizeof(int64);
}

size_t
entry_size(const Entry *entry)
{
	return sizeof(EntryHeader) + id_length(entry, FORWARDS) +
		   id_length(entry, BACKWARDS);
}

void
entry_put(Page page, const Entry *entry)
{
	EntryHeader header = {
		entry->row,
		{id_length(entry, FORWARDS), id_length(entry, BACKWARDS)},
		entry->form,
		entry->weight};

	memcpy(page_append(page, sizeof(header)), &header, sizeof(header));
	for (Side side = FORWARDS; side < SIDES; side++)
	{
		const Id *id = &entry->ends[side];

		memcpy(page_append(page, header.lengths[side]),
			   id->bytes != NULL ? id->bytes : (const char *) &id->value,
			   header.lengths[side]);
	}
}

bool
weight_is_valid(Weight weight, unsigned form)
{
	return form == FORM_REAL ? isfinite(weight.real) : form <= EXACT_PLACES;
}

size_t
entry_get(const char *bytes, size_t length, Oid id_type, Entry *entry)
{
	bool strings = id_type != INT8OID;
	EntryHeader header;
	size_t size = sizeof(header);

	if (length < size)
		return 0;
	memcpy(&header, bytes, size);
	entry->row = header.row;
	entry->form = (uint8) header.form;
	entry->weight = header.weight;
	if (header.form >= FORM_INVALID)
		return header.form <= FORM_WITNESS ? size : 0;
	if (!weight_is_valid(header.weight, header.form))
		return 0;

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		size_t id_bytes = header.lengths[side];
		Id *id = &entry->ends[side];

		if (id_bytes > length - size ||
			(!strings && id_bytes != sizeof(int64)) ||
			(id_type == UUIDOID && id_bytes != UUID_LEN))
			return 0;
		*id = string_id(strings ? bytes + size : NULL, id_bytes);
		if (!strings)
			memcpy(&id->value, bytes + size, sizeof(int64));
		size += id_bytes;
	}
	return size;
}

bool
weight_in_base(const BaseHeader *base, Weight weight, uint8 form,
			   Weight *result)
{
	int64 scaled;

	Assert(form <= FORM_REAL);
	if (base->props.floating)
	{
		result->real = form == FORM_REAL
						   ? weight.real
						   : decimal_to_double(weight.units, form);
		return true;
	}
	if (form > base->places ||
		pg_mul_s64_overflow(weight.units,
							(int64) power_of_ten(base->places - form), &scaled))
		return false;
	result->units = scaled;
	return true;
}
