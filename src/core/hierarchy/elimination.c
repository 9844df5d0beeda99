/*
 * elimination.c
 *	  Approximate minimum degree on a quotient graph (Amestoy, Davis and Duff,
 *	  1996), without supervariables.
 *
 * The edges that an elimination adds are never written out.  The eliminated
 * node stays as an "element", which lists the clique of its neighbors.  A node
 * that remains, a "variable", lists variables and elements, and its list never
 * grows.  So an elimination takes the total length of its neighbors' lists, and
 * all take O(arcs of the hierarchy) if the skeleton's degrees are bounded.
 */
#include "core/hierarchy/order.h"

/*
 * The queue has a bucket per degree, first in, first out.  Eliminating a long,
 * thin graph from its ends would make an elimination tree as high as the graph
 * is long.  So degrees up to two share a bucket, which makes each pass along a
 * path take every other node.  Also, each HEIGHT_PER_BUCKET levels of the tree
 * below a node count as one more degree.
 */
#define FIRST_BUCKET 2
#define LAST_BUCKET 1023
#define HEIGHT_PER_BUCKET 64

/* The value of Vertex.degree that marks an element. */
#define ELEMENT UINT32_MAX

/*
 * A node of the quotient graph: a variable or an element.  The node that is
 * being eliminated is the "pivot", and its neighbors are the "clique".
 */
typedef struct Vertex
{
	size_t first; /* of its list, in Elimination.lists */
	uint32_t length;
	uint32_t degree; /* of a variable: at least its number of neighbors */
	uint32_t mark;	 /* Elimination.mark, if the present step has met it */
	union
	{
		uint32_t outside; /* of a marked element: variables not in the clique */
		uint32_t height;  /* of a variable: of the highest subtree next to it */
	};
	NodeNum previous; /* in its bucket's ring */
	NodeNum next;	  /* NO_NODE if it is not queued */
} Vertex;

struct Elimination
{
	Host *host;
	Allowance *allowance;
	uint32_t nodes;
	Vertex *vertices; /* one per node, and then the head of each bucket */
	NodeNum *lists;
	size_t used;  /* of lists */
	size_t limit; /* on used */
	uint32_t mark;
	uint32_t lowest; /* no bucket below this holds a node */
	NodeList order;
};

#define for_each_listed(entry, elimination, vertex)                            \
	for (const NodeNum *entry = (elimination)->lists + (vertex)->first,        \
					   *entry##_end = (entry) + (vertex)->length;              \
		 (entry) < entry##_end; (entry)++)

Elimination *
elimination_begin(const Skeleton *skeleton, Allowance *allowance)
{
	Host *host = skeleton->host;
	uint32_t nodes = skeleton->nodes;
	size_t limit = (size_t) skeleton->first[nodes] + allowance->arcs;
	Elimination *self = host_alloc(host, 1, sizeof(Elimination));

	*self = (Elimination){
		.host = host, .allowance = allowance, .nodes = nodes, .limit = limit};
	self->vertices = host_alloc(host, nodes + LAST_BUCKET + 1, sizeof(Vertex));
	self->order.nodes = host_alloc(host, nodes, sizeof(NodeNum));

	/* Leave room for one clique past the limit, which is checked afterwards. */
	self->lists = host_alloc(host, limit + nodes, sizeof(NodeNum));

	for (NodeNum node = 0; node < nodes; node++)
	{
		uint32_t degree = skeleton_degree(skeleton, node);

		host_poll(host);
		self->vertices[node] =
			(Vertex){self->used, degree, degree, .next = NO_NODE};
		for_each_neighbor(neighbor, skeleton, node)
		{
			self->lists[self->used++] = *neighbor;
		}
	}
	for (NodeNum head = nodes; head <= nodes + LAST_BUCKET; head++)
		self->vertices[head] = (Vertex){.previous = head, .next = head};
	return self;
}

static inline void
bucket_append(Elimination *self, NodeNum node)
{
	Vertex *vertex = &self->vertices[node];
	uint32_t key = vertex->degree + vertex->height / HEIGHT_PER_BUCKET;
	uint32_t bucket = key < FIRST_BUCKET  ? FIRST_BUCKET
					  : key > LAST_BUCKET ? LAST_BUCKET
										  : key;

	Assert(vertex->degree != ELEMENT && vertex->next == NO_NODE);
	vertex->next = self->nodes + bucket;
	vertex->previous = self->vertices[vertex->next].previous;
	self->vertices[vertex->previous].next = node;
	self->vertices[vertex->next].previous = node;
	self->lowest = bucket < self->lowest ? bucket : self->lowest;
}

/* False if the node was not queued. */
static inline bool
bucket_remove(Elimination *self, NodeNum node)
{
	Vertex *vertex = &self->vertices[node];

	if (vertex->next == NO_NODE)
		return false;
	self->vertices[vertex->previous].next = vertex->next;
	self->vertices[vertex->next].previous = vertex->previous;
	vertex->next = NO_NODE;
	return true;
}

static inline void
add_once(Elimination *self, NodeList *list, NodeNum node)
{
	list->nodes[list->count] = node;
	list->count += self->vertices[node].mark != self->mark;
	self->vertices[node].mark = self->mark;
}

/*
 * Marks a variable and its neighbors, and returns the neighbors.  They are
 * written to the free end of "lists", which "used" does not yet cover.
 */
static NodeList
find_neighbors(Elimination *self, NodeNum node)
{
	NodeList found = {self->lists + self->used, 0};

	self->vertices[node].mark = ++self->mark;
	for_each_listed(entry, self, &self->vertices[node])
	{
		const Vertex *listed = &self->vertices[*entry];

		if (listed->degree != ELEMENT)
			add_once(self, &found, *entry);
		else
			for_each_listed(member, self, listed)
			{
				add_once(self, &found, *member);
			}
	}
	return found;
}

/*
 * Subtracts a variable of the clique from the "outside" count of each element
 * that it lists.
 */
static inline void
count_inside(Elimination *self, const Vertex *variable)
{
	for_each_listed(entry, self, variable)
	{
		Vertex *element = &self->vertices[*entry];

		if (element->degree != ELEMENT)
			continue;
		if (element->mark != self->mark)
			element->outside = element->length;
		element->mark = self->mark;
		element->outside--;
	}
}

/*
 * Replaces by the pivot's element all entries of a variable's list that the
 * clique covers, and updates the variable's degree and height.  There is room,
 * since the pivot itself, or an element that held it, is such an entry.
 */
static inline void
absorb(Elimination *self, Vertex *variable, NodeNum pivot, uint32_t clique_size)
{
	NodeNum *list = self->lists + variable->first;
	uint64_t degree = clique_size - 1;
	uint32_t kept = 0;

	for_each_listed(entry, self, variable)
	{
		const Vertex *listed = &self->vertices[*entry];
		uint32_t outside = listed->degree == ELEMENT
							   ? listed->outside
							   : listed->mark != self->mark;

		list[kept] = *entry;
		kept += outside > 0;
		degree += outside;
	}
	Assert(kept < variable->length);
	list[kept] = pivot;
	variable->length = kept + 1;
	if (variable->height <= self->vertices[pivot].height)
		variable->height = self->vertices[pivot].height + 1;
	variable->degree = degree < self->nodes ? (uint32_t) degree : self->nodes;
}

static bool
eliminate_node(Elimination *self, NodeNum pivot)
{
	Vertex *vertices = self->vertices;
	NodeList clique = find_neighbors(self, pivot);
	uint64_t work = triangles_above(clique.count);

	count_inside(self, &vertices[pivot]);
	for (uint32_t i = 0; i < clique.count; i++)
	{
		host_poll(self->host);
		count_inside(self, &vertices[clique.nodes[i]]);
		work += 2 * (uint64_t) vertices[clique.nodes[i]].length;
	}
	for (uint32_t i = 0; i < clique.count; i++)
	{
		host_poll(self->host);
		absorb(self, &vertices[clique.nodes[i]], pivot, clique.count);
		if (bucket_remove(self, clique.nodes[i]))
			bucket_append(self, clique.nodes[i]);
	}

	vertices[pivot] =
		(Vertex){self->used, clique.count, ELEMENT, .next = NO_NODE};
	self->used += clique.count;
	if (self->used > self->limit || !allowance_spend(self->allowance, work))
		return false;
	self->order.nodes[self->order.count++] = pivot;
	return true;
}

/*
 * Eliminates up to "count" queued nodes, from the buckets up to max_degree.
 * False if the allowance runs out.
 */
static bool
eliminate_queued(Elimination *self, uint32_t count, uint32_t max_degree)
{
	while (count > 0 && self->lowest <= max_degree)
	{
		NodeNum node = self->vertices[self->nodes + self->lowest].next;

		host_poll(self->host);
		if (node >= self->nodes)
		{
			self->lowest++;
			continue;
		}
		bucket_remove(self, node);
		if (!eliminate_node(self, node))
			return false;
		count--;
	}
	return true;
}

bool
eliminate_listed(Elimination *self, NodeList list)
{
	for (uint32_t i = 0; i < list.count; i++)
	{
		host_poll(self->host);
		bucket_append(self, list.nodes[i]);
	}
	return eliminate_queued(self, list.count, ANY_DEGREE);
}

bool
eliminate_up_to(Elimination *self, uint32_t max_degree)
{
	Assert(self->order.count == 0);
	for (NodeNum node = 0; node < self->nodes; node++)
	{
		host_poll(self->host);
		bucket_append(self, node);
	}
	if (!eliminate_queued(self, self->nodes, max_degree))
		return false;
	for (NodeNum node = 0; node < self->nodes; node++)
	{
		host_poll(self->host);
		bucket_remove(self, node);
	}
	return true;
}

Skeleton
elimination_remainder(Elimination *self, NodeNum *names)
{
	NodeNum *numbers = host_alloc(self->host, self->nodes, sizeof(NodeNum));
	uint32_t count = 0;
	size_t degrees = 0;
	Skeleton remainder;

	for (NodeNum node = 0; node < self->nodes; node++)
	{
		host_poll(self->host);
		if (self->vertices[node].degree == ELEMENT)
			continue;
		degrees += self->vertices[node].degree;
		numbers[node] = count;
		names[count++] = node;
	}

	remainder = skeleton_allocate(self->host, count, degrees);
	for (NodeNum node = 0; node < count; node++)
	{
		NodeList found = find_neighbors(self, names[node]);
		uint32_t end = remainder.first[node];

		host_poll(self->host);
		Assert(found.count <= self->vertices[names[node]].degree);
		for (uint32_t i = 0; i < found.count; i++)
			remainder.neighbors[end++] = numbers[found.nodes[i]];
		remainder.first[node + 1] = end;
	}
	host_free(self->host, numbers);
	return remainder;
}

NodeNum *
elimination_end(Elimination *self)
{
	Host *host = self->host;
	NodeNum *order = self->order.nodes;

	if (self->order.count < self->nodes)
	{
		host_free(host, order);
		order = NULL;
	}
	host_free(host, self->vertices);
	host_free(host, self->lists);
	host_free(host, self);
	return order;
}
