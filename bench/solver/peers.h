/*
 * peers.h
 *	  The libraries that the solver is timed against.
 */
#ifndef GRSP_BENCH_PEERS_H
#define GRSP_BENCH_PEERS_H

#include <functional>
#include <string>
#include <utility>
#include <vector>

struct Input
{
	int nodes;
	int source;
	bool negative;
	std::vector<std::pair<int, int>> ends; /* in order of tail */
	std::vector<double> weights;
};

/* Gives the sum of the distances, or -Infinity for a negative cycle. */
using Answer = std::function<double()>;

struct Contender
{
	std::string name;
	std::function<Answer()> solve;
};

/* Builds each library's graph, in its fastest form. */
std::vector<Contender> make_peers(const Input &input);

#endif /* GRSP_BENCH_PEERS_H */
