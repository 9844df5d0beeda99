/*
 * landmark_distances.c
 *	  Reading and changing the landmarks' marks.
 *
 * Changed marks are kept in blocks of nodes, copied from the base when first
 * written.
 */
#include "core/stored/landmark_distances.h"

#include "core/stored/landmarks.h"

static void
read_base(Base *base, NodeNum first, uint32_t count, Marks *marks)
{
	uint32_t stored =
		first < base->traits.nodes ? base->traits.nodes - first : 0;

	stored = stored < count ? stored : count;
	if (stored > 0)
		base->read_marks(base, first, stored, marks);
	for (uint32_t i = stored; i < count; i++)
		for (int lane = 0; lane < LANES; lane++)
			marks[i].lane[lane] = lane_sign(lane) * FAR;
}

void
marks_read(Network *network, NodeNum node, Marks *marks)
{
	const Overlay *overlay = network->overlay;
	size_t block = node / MARK_BLOCK;

	network->work += WORK_PER_READ;
	if (block < overlay->mark_blocks.count &&
		overlay->mark_blocks.items[block] != NULL)
		*marks = overlay->mark_blocks.items[block][node % MARK_BLOCK];
	else
		read_base(network->base, node, 1, marks);
}

/* A block that is new goes into "room", if that is given. */
static Marks *
copy_block(Network *network, NodeNum node, Marks *room)
{
	Overlay *overlay = network->overlay;
	size_t number = node / MARK_BLOCK;
	Marks **block;

	while (overlay->mark_blocks.count <= number)
		*vector_push(overlay->host, &overlay->mark_blocks) = NULL;
	block = &overlay->mark_blocks.items[number];
	if (*block == NULL)
	{
		*block = room != NULL
					 ? room
					 : host_alloc(overlay->host, MARK_BLOCK, sizeof(Marks));
		read_base(network->base, node - node % MARK_BLOCK, MARK_BLOCK, *block);
		overlay->mark_bytes += MARK_BLOCK * sizeof(Marks);
		network->work += MARK_BLOCK / 2;
	}
	return &(*block)[node % MARK_BLOCK];
}

Marks *
marks_writable(Network *network, NodeNum node)
{
	return copy_block(network, node, NULL);
}

/* One large allocation is much quicker to fill than many small ones. */
void
marks_copy_all(Network *network)
{
	Overlay *overlay = network->overlay;
	size_t blocks = ((size_t) overlay->nodes + MARK_BLOCK - 1) / MARK_BLOCK;
	size_t missing =
		blocks - overlay->mark_bytes / (MARK_BLOCK * sizeof(Marks));
	Marks *room = missing > 0 ? host_alloc(overlay->host, missing * MARK_BLOCK,
										   sizeof(Marks))
							  : NULL;

	for (size_t block = 0; block < blocks && missing > 0; block++)
	{
		host_poll(network->host);
		if (copy_block(network, block * MARK_BLOCK, room) == room)
		{
			room += MARK_BLOCK;
			missing--;
		}
	}
}
