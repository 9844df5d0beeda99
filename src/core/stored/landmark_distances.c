/*
 * landmark_distances.c
 *	  Landmark distances are copied from the base to the overlay on write, a
 *	  block of nodes at a time.
 */
#include "core/stored/landmark_distances.h"

/*
 * Reads distances from the base.  A node for which it stores none gets NO_PATH
 * in every slot.
 */
static void
read_base(Base *base, NodeNum first, uint32_t count,
		  LandmarkDistances *distances)
{
	uint32_t nodes = base->props.has_hierarchy ? 0 : base->props.nodes;
	uint32_t stored = first < nodes ? nodes - first : 0;

	stored = stored < count ? stored : count;
	if (stored > 0)
		base->read_landmarks(base, first, stored, distances);
	for (uint32_t i = stored; i < count; i++)
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
			distances[i].slot[slot] = slot_sign(slot) * NO_PATH;
}

void
landmarks_read(View *view, NodeNum node, LandmarkDistances *distances)
{
	const Overlay *overlay = view->overlay;
	size_t block = node / LANDMARK_BLOCK;

	view->work += WORK_PER_READ;
	if (block < overlay->landmark_blocks.count &&
		overlay->landmark_blocks.items[block] != NULL)
		*distances =
			overlay->landmark_blocks.items[block][node % LANDMARK_BLOCK];
	else
		read_base(view->base, node, 1, distances);
}

/* Copies the node's block if need be, into "storage" unless that is NULL. */
static LandmarkDistances *
copy_block(View *view, NodeNum node, LandmarkDistances *storage)
{
	Overlay *overlay = view->overlay;
	size_t number = node / LANDMARK_BLOCK;
	LandmarkDistances **block;

	while (overlay->landmark_blocks.count <= number)
		*vector_push(overlay->host, &overlay->landmark_blocks) = NULL;
	block = &overlay->landmark_blocks.items[number];
	if (*block == NULL)
	{
		*block = storage != NULL ? storage
								 : host_alloc(overlay->host, LANDMARK_BLOCK,
											  sizeof(LandmarkDistances));
		read_base(view->base, node - node % LANDMARK_BLOCK, LANDMARK_BLOCK,
				  *block);
		overlay->landmark_bytes += LANDMARK_BLOCK * sizeof(LandmarkDistances);
		view->work += LANDMARK_BLOCK / 2;
	}
	return &(*block)[node % LANDMARK_BLOCK];
}

LandmarkDistances *
landmarks_writable(View *view, NodeNum node)
{
	return copy_block(view, node, NULL);
}

/* One large allocation is much quicker to fill than many small ones. */
void
landmarks_copy_all(View *view)
{
	Overlay *overlay = view->overlay;
	size_t blocks =
		((size_t) overlay->nodes + LANDMARK_BLOCK - 1) / LANDMARK_BLOCK;
	size_t missing = blocks - overlay->landmark_bytes /
								  (LANDMARK_BLOCK * sizeof(LandmarkDistances));
	LandmarkDistances *storage =
		missing > 0 ? host_alloc(overlay->host, missing * LANDMARK_BLOCK,
								 sizeof(LandmarkDistances))
					: NULL;

	for (size_t block = 0; block < blocks && missing > 0; block++)
	{
		host_poll(view->host);
		if (copy_block(view, block * LANDMARK_BLOCK, storage) == storage)
		{
			storage += LANDMARK_BLOCK;
			missing--;
		}
	}
}
