/*
 * peers.cpp
 *	  LEMON, Boost Graph and igraph, each on a graph that is already built.
 */
#include "peers.h"

#include <cmath>
#include <limits>
#include <memory>

#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <igraph.h>
#include <lemon/bellman_ford.h>
#include <lemon/dijkstra.h>
#include <lemon/static_graph.h>

namespace
{

double
cycle()
{
	return -std::numeric_limits<double>::infinity();
}

/* Unreached nodes are at infinity, or at the largest double. */
template <typename Iterator>
double
sum_reached(Iterator begin, Iterator end)
{
	double sum = 0;

	for (; begin != end; ++begin)
		sum += *begin < std::numeric_limits<double>::max() ? *begin : 0;
	return sum;
}

class Lemon
{
	using Graph = lemon::StaticDigraph;
	using Weights = Graph::ArcMap<double>;

	Graph graph;
	Weights weights{graph};
	Graph::Node source;

	template <typename Search>
	Answer
	sum(const Search &search) const
	{
		return [this, search]
		{
			double total = 0;

			for (int i = 0; i < graph.nodeNum(); i++)
				if (search->reached(Graph::node(i)))
					total += search->dist(Graph::node(i));
			return total;
		};
	}

public:
	explicit Lemon(const Input &input) : source(Graph::node(input.source))
	{
		graph.build(input.nodes, input.ends.begin(), input.ends.end());
		for (int i = 0; i < graph.arcNum(); i++)
			weights[Graph::arc(i)] = input.weights[i];
	}

	Answer
	bellman_ford() const
	{
		auto search = std::make_shared<lemon::BellmanFord<Graph, Weights>>(
			graph, weights);

		search->init();
		search->addSource(source);
		return search->checkedStart() ? sum(search) : cycle;
	}

	Answer
	dijkstra() const
	{
		auto search =
			std::make_shared<lemon::Dijkstra<Graph, Weights>>(graph, weights);

		search->run(source);
		return sum(search);
	}
};

class Boost
{
	using Weight = boost::property<boost::edge_weight_t, double>;
	using Graph =
		boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
										   Weight, boost::no_property, unsigned,
										   unsigned>;

	Graph graph;
	unsigned source;

public:
	explicit Boost(const Input &input)
		: graph(boost::edges_are_sorted, input.ends.begin(), input.ends.end(),
				input.weights.begin(), input.nodes),
		  source(input.source)
	{
	}

	Answer
	solve(bool dijkstra)
	{
		std::vector<double> distances(num_vertices(graph));
		std::vector<unsigned> parents(distances.size());
		auto index = get(boost::vertex_index, graph);
		auto maps =
			boost::distance_map(
				boost::make_iterator_property_map(distances.begin(), index))
				.predecessor_map(
					boost::make_iterator_property_map(parents.begin(), index));

		if (dijkstra)
			boost::dijkstra_shortest_paths(graph, source, maps);
		else if (!boost::bellman_ford_shortest_paths(graph,
													 maps.root_vertex(source)))
			return cycle;
		return [distances = std::move(distances)]
		{ return sum_reached(distances.begin(), distances.end()); };
	}

	Answer
	bellman_ford()
	{
		return solve(false);
	}

	Answer
	dijkstra()
	{
		return solve(true);
	}
};

class Igraph
{
	igraph_t graph{};
	igraph_vector_t weights{};
	igraph_integer_t source;

	template <typename Method>
	Answer
	solve(Method method) const
	{
		igraph_matrix_t result;

		igraph_matrix_init(&result, 0, 0);
		if (method(&graph, &result, igraph_vss_1(source), igraph_vss_all(),
				   &weights, IGRAPH_OUT) != IGRAPH_SUCCESS)
		{
			igraph_matrix_destroy(&result);
			return cycle;
		}
		return [result]() mutable
		{
			double sum = sum_reached(result.data.stor_begin, result.data.end);

			igraph_matrix_destroy(&result);
			return sum;
		};
	}

public:
	explicit Igraph(const Input &input) : source(input.source)
	{
		igraph_vector_int_t ends;

		igraph_set_error_handler(igraph_error_handler_ignore);
		igraph_vector_int_init(&ends, 0);
		for (auto end : input.ends)
		{
			igraph_vector_int_push_back(&ends, end.first);
			igraph_vector_int_push_back(&ends, end.second);
		}
		igraph_create(&graph, &ends, input.nodes, true);
		igraph_vector_int_destroy(&ends);
		igraph_vector_view(&weights, input.weights.data(),
						   igraph_ecount(&graph));
	}

	Answer
	bellman_ford() const
	{
		return solve(igraph_distances_bellman_ford);
	}

	Answer
	dijkstra() const
	{
		return solve(igraph_distances_dijkstra);
	}
};

template <typename Library>
void
add(std::vector<Contender> &peers, const std::string &name, const Input &input)
{
	auto library = std::make_shared<Library>(input);

	peers.push_back({name + " Bellman-Ford",
					 [library] { return library->bellman_ford(); }});
	if (!input.negative)
		peers.push_back(
			{name + " Dijkstra", [library] { return library->dijkstra(); }});
}

} // namespace

std::vector<Contender>
make_peers(const Input &input)
{
	std::vector<Contender> peers;

	add<Lemon>(peers, "LEMON", input);
	add<Boost>(peers, "Boost", input);
	add<Igraph>(peers, "igraph", input);
	return peers;
}
