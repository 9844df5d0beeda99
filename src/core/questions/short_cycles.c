/*
 * short_cycles.c
 *	  The simple negative cycles of up to so many edges.
 *
 * Each suspect in turn is "home": a depth-first search finds the cycles through
 * it, and it is then left out, so that no cycle is found twice.  The search
 * abandons a path if even the best way home would not make a cycle negative,
 * or better than the k that it has.  That way may cross the path, or itself,
 * and where that leads the search astray the crossing is marked.  Marks are
 * few, so the work is exponential at worst.
 *
 * A floating-point weight is searched with its allowance for rounding added.
 * Cycles that are zero, or tie with the k-th, but for rounding are then pruned
 * like any others.
 */
#include "core/questions/short_cycles.h"

#include "core/graph/array.h"
#include "core/questions/hop_bounds.h"
#include "core/questions/cycle_seeds.h"

/* A member on the search's path. */
typedef struct Stage
{
	uint32_t member;
	Sum length;		  /* from home */
	const Link *next; /* the links that are yet to be tried */
	const Link *end;
} Stage;

typedef struct Search
{
	const Graph *graph;
	Host *host;
	bool from_lowest;
	uint32_t max_edges;
	Subgraph part;
	Links in;
	Links out;
	Homeward homeward;

	Stage *path;
	bool *on_path;		/* per member */
	Marks passed;		/* by the path */
	uint64_t fruitless; /* work since the last cycle, mark or home */
	uint32_t *arcs;		/* of the cycle at hand */
	Sum to_beat;
	TopK *cycles;
	bool overflowed;
} Search;

/* Offers the cycle that the first "count" stages have just closed. */
static void
offer_cycle(Search *search, uint32_t count)
{
	const Graph *graph = search->graph;
	const NodeNum *nodes = search->part.nodes;
	const Stage *path = search->path;
	uint32_t first = 0;
	ArcPath trail;
	Total total;

	for (uint32_t i = 1; search->from_lowest && i < count; i++)
	{
		host_poll(search->host);
		if (ids_before(&search->part.graph->ids, nodes[path[i].member],
					   nodes[path[first].member]))
			first = i;
	}
	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(search->host);
		search->arcs[i < first ? i + count - first : i - first] =
			path[i].next[-1].arc;
	}

	trail = (ArcPath){nodes[path[first].member], count, search->arcs};
	total = arc_path_total(graph, search->host, trail);
	search->overflowed |= isinf(total.sum) != 0;
	if (!total_is_negative(&total, graph))
		return;
	search->fruitless = 0;
	top_k_offer(search->cycles, trail,
				graph->floating ? (Sum){.real = total_value(&total, graph)}
								: (Sum){.units = total.units});
	if (top_k_is_full(search->cycles))
		search->to_beat = top_k_worst(search->cycles);
}

/* The first of the links, which are in order, to this member or a later one. */
static const Link *
seek_link(const Link *link, const Link *end, uint32_t member)
{
	while (link < end)
	{
		const Link *middle = link + (end - link) / 2;

		if (middle->member < member)
			link = middle + 1;
		else
			end = middle;
	}
	return link;
}

static void
enter_stage(Search *search, uint32_t depth, uint32_t member, Sum length)
{
	const Links *out = &search->out;
	Stage *stage = &search->path[depth];

	*stage = (Stage){member, length, out->links + out->first[member],
					 out->links + out->first[member + 1]};
	search->on_path[member] = true;
	search->passed |= search->homeward.marks[member];

	/* The last edge can only go home. */
	if (depth + 1 == search->max_edges)
	{
		uint32_t home = search->path[0].member;

		stage->next = seek_link(stage->next, stage->end, home);
		stage->end = seek_link(stage->next, stage->end, home + 1);
	}
	search->fruitless += 1 + (stage->end - stage->next);
}

static void
leave_stage(Search *search, uint32_t depth)
{
	uint32_t member = search->path[depth].member;

	search->on_path[member] = false;
	search->passed &= ~search->homeward.marks[member];
}

/* Moves the stage past its next link that is worth taking, and returns that. */
static ALWAYS_INLINE const Link *
choose_link(Search *search, Stage *stage, uint32_t edges_left, bool floating)
{
	uint32_t home = search->path[0].member;

	for (const Link *link = stage->next; link < stage->end; link++)
	{
		Sum bound = sum_extend(stage->length, link->weight, floating);

		host_poll(search->host);
		if (link->member != home)
		{
			const Way *way = homeward_way(&search->homeward, link->member,
										  edges_left, search->passed);

			if (way == NULL || search->on_path[link->member])
				continue;
			bound = sum_add(bound, way->weight, floating);
		}
		if (sum_less(bound, search->to_beat, floating))
		{
			stage->next = link + 1;
			return link;
		}
	}
	return NULL;
}

/* The first member that the path and then this way pass twice, or NO_NODE. */
static uint32_t
find_crossing(Search *search, const Way *way)
{
	const Way *ways = search->homeward.ways;
	size_t first = way - ways;
	size_t last;

	for (last = first; last != NO_WAY && !search->on_path[ways[last].member];
		 last = ways[last].onward)
	{
		host_poll(search->host);
		search->on_path[ways[last].member] = true;
	}
	for (size_t i = first; i != last; i = ways[i].onward)
	{
		host_poll(search->host);
		search->on_path[ways[i].member] = false;
	}
	return last != NO_WAY ? ways[last].member : NO_NODE;
}

/*
 * The search is about to go on to this member.  If it has long been in vain,
 * and the member's way home is a false promise, puts an end to that promise.
 */
static void
sharpen_bounds(Search *search, uint32_t member, uint32_t edges_left)
{
	Homeward *homeward = &search->homeward;
	uint32_t crossing;

	if (search->fruitless <= homeward->work || homeward->nmarked == MAX_MARKS)
		return;
	crossing = find_crossing(
		search, homeward_way(homeward, member, edges_left, search->passed));
	if (crossing == NO_NODE)
		return;
	homeward_mark(homeward, crossing);
	if (search->on_path[crossing])
		search->passed |= homeward->marks[crossing];
	search->fruitless = 0;
}

/* Do any of the member's links lead to one that is not left out? */
static bool
has_way_out(const Search *search, uint32_t member)
{
	for_each_link(link, &search->out, member)
	{
		host_poll(search->host);
		if (!homeward_has_left(&search->homeward, link->member))
			return true;
	}
	return false;
}

static void
search_from(Search *search, uint32_t home)
{
	bool floating = search->graph->floating;
	uint32_t depth = 0;

	homeward_move(&search->homeward, home,
				  has_way_out(search, home) ? search->max_edges - 1 : 0);
	search->fruitless = 0;
	enter_stage(search, depth++, home, (Sum){0});
	while (depth > 0 && !search->overflowed)
	{
		Stage *stage = &search->path[depth - 1];
		uint32_t edges_left = search->max_edges - depth;
		const Link *link = floating
							   ? choose_link(search, stage, edges_left, true)
							   : choose_link(search, stage, edges_left, false);

		host_poll(search->host);
		if (link == NULL)
			leave_stage(search, --depth);
		else if (link->member == home)
			offer_cycle(search, depth);
		else
		{
			sharpen_bounds(search, link->member, edges_left);
			enter_stage(search, depth++, link->member,
						sum_extend(stage->length, link->weight, floating));
		}
	}
}

/* Takes all nodes, but only the arcs that lie on some cycle. */
static void
take_whole_graph(Search *search, Solver *solver)
{
	const Graph *graph = search->graph;
	uint32_t *components =
		host_alloc(search->host, graph->nodes, sizeof(uint32_t));

	solver_components(solver, components);
	subgraph_init(&search->part, graph, search->host, graph->nodes);
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(search->host);
		subgraph_add(&search->part, node);
	}
	search->in = subgraph_in_arcs(&search->part, components);
	host_free(search->host, components);
}

/* Takes the nodes that a cycle through this one can reach; it is member 0. */
static void
take_surroundings(Search *search, NodeNum through)
{
	Subgraph *part = &search->part;
	uint32_t member = 0;

	subgraph_init(part, search->graph, search->host, 1);
	subgraph_add(part, through);
	for (uint32_t edges = 1; edges < search->max_edges && member < part->count;
		 edges++)
		for (uint32_t end = part->count; member < end; member++)
			for_each_arc(arc, search->graph, part->nodes[member])
			{
				host_poll(search->host);
				subgraph_add(part, arc->head);
			}
	search->in = subgraph_in_arcs(part, NULL);
}

static void
prepare(Search *search)
{
	const Graph *graph = search->graph;
	Host *host = search->host;
	uint32_t members = search->part.count;

	for (uint32_t i = 0; graph->floating && i < search->in.first[members]; i++)
	{
		double *weight = &search->in.links[i].weight.real;

		host_poll(host);
		*weight += weight_tolerance(*weight, graph->noise);
	}
	search->out = links_reverse(&search->in, host);
	homeward_init(&search->homeward, &search->in, graph->floating, host);

	if (search->max_edges > members)
		search->max_edges = members;
	search->path = host_alloc(host, search->max_edges, sizeof(Stage));
	search->arcs = host_alloc(host, search->max_edges, sizeof(uint32_t));
	search->on_path = array_filled(host, members, sizeof(bool), 0);
}

Outcome
short_cycles_solve(Solver *solver, const Graph *graph, Host *host,
				   const CyclesQuery *question, TopK *cycles)
{
	Search search = {.graph = graph,
					 .host = host,
					 .from_lowest = question->through == NO_NODE,
					 .max_edges = question->max_edges,
					 .cycles = cycles};

	top_k_init(cycles, graph, host, question->k);
	if (graph->negative && question->through != NO_NODE)
	{
		take_surroundings(&search, question->through);
		prepare(&search);
		search_from(&search, 0);
	}
	else if (graph->negative)
	{
		NodeList seeds;

		take_whole_graph(&search, solver);
		prepare(&search);
		seeds = find_cycle_seeds(&search.out, graph->floating, host);
		for (uint32_t i = 0; i < seeds.count && !search.overflowed; i++)
			search_from(&search, seeds.nodes[i]);
	}
	top_k_sort(cycles);
	return search.overflowed ? OUT_OF_RANGE : SOLVED;
}
