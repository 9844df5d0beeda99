/*
 * turn_automaton.c
 *	  Matching all turns against a walk at once (Aho and Corasick, 1975).
 *
 * The automaton is a trie of the turns' paths.  Its state is the longest suffix
 * of the edges read so far that is a prefix of some path.  Building it takes
 * time linear in the total length of the paths.
 */
#include "core/questions/turn_route.h"

Wide
cost_units(double cost)
{
	Wide one = power_of_ten(EXACT_PLACES);

	return (int64_t) cost * one + llround((cost - floor(cost)) * (double) one);
}

bool
cost_is_exact(double cost)
{
	return cost < 0x1p53 &&
		   decimal_to_double(cost_units(cost), EXACT_PLACES) == cost;
}

void
turns_init(Turns *turns, Host *host, Direction direction)
{
	*turns = (Turns){
		.host = host, .reversed = direction != DIRECTION_IN, .exact = true};
	ids_init(&turns->edges, host, false);
	ids_init(&turns->children, host, false);
	*vector_push(host, &turns->states) = (TurnState){TURNS_START, NULL};
}

void
turns_add_edge(Turns *turns, int64_t id)
{
	Assert(turns->paths.count < MAX_ARCS);
	host_poll(turns->host);
	*vector_push(turns->host, &turns->paths) =
		ids_add(&turns->edges, integer_id(id));
}

void
turns_add(Turns *turns, uint32_t length, double cost)
{
	Assert(length >= 2 && length <= turns->paths.count && cost >= 0);
	turns->exact &= isinf(cost) || cost_is_exact(cost);
	*vector_push(turns->host, &turns->list) =
		(Turn){cost, length, (uint32_t) turns->paths.count - length,
			   TURNS_START, NULL};
}

/* A child's state is 1 more than the number of this key in Turns.children. */
static Id
child_key(uint32_t state, uint32_t edge)
{
	return integer_id((int64_t) state << 32 | edge);
}

static uint32_t
follow(const Turns *turns, uint32_t state, uint32_t edge)
{
	for (;; state = turns->states.items[state].suffix)
	{
		uint32_t child = ids_find(&turns->children, child_key(state, edge));

		host_poll(turns->host);
		if (child != NO_NODE)
			return child + 1;
		if (state == TURNS_START)
			return TURNS_START;
	}
}

/* Returns a child, which it adds if need be.  Lower levels must be complete. */
static uint32_t
add_child(Turns *turns, uint32_t parent, uint32_t edge)
{
	uint32_t child = ids_add(&turns->children, child_key(parent, edge)) + 1;

	if (child == turns->states.count)
	{
		uint32_t suffix =
			parent == TURNS_START
				? TURNS_START
				: follow(turns, turns->states.items[parent].suffix, edge);
		TurnState state = {suffix, turns->states.items[suffix].matches};

		*vector_push(turns->host, &turns->states) = state;
	}
	return child;
}

/* Builds the trie by levels, and moves each finished turn to the list's end. */
void
turns_finish(Turns *turns)
{
	Turn *list = turns->list.items;
	size_t unfinished = turns->list.count;

	for (uint32_t depth = 0; unfinished > 0; depth++)
		for (size_t i = unfinished; i-- > 0;)
		{
			Turn turn = list[i];
			uint32_t next = turns->reversed ? turn.length - 1 - depth : depth;
			size_t place = i;

			host_poll(turns->host);
			turn.state = add_child(turns, turn.state,
								   turns->paths.items[turn.first + next]);
			if (depth + 1 == turn.length)
			{
				TurnState *state = &turns->states.items[turn.state];

				place = --unfinished;
				list[i] = list[place];
				turn.next = state->matches;
				state->matches = &list[place];
			}
			list[place] = turn;
		}
}

uint32_t
turns_advance(const Turns *turns, uint32_t state, EdgeTag id)
{
	uint32_t edge =
		id.present ? ids_find(&turns->edges, integer_id(id.value)) : NO_NODE;

	return edge != NO_NODE ? follow(turns, state, edge) : TURNS_START;
}
