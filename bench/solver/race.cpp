/*
 * race.cpp
 *	  Usage: race SOURCE ROUNDS SECONDS < edges
 *
 * Times grsp's solver and its peers in turn.  Prints a line of CSV per run:
 * the contender, milliseconds and the answer; both empty past the time limit.
 */
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core.h"
#include "peers.h"

namespace
{

Input input;

void
add_arc(int tail, int head, double weight)
{
	input.ends.emplace_back(tail, head);
	input.weights.push_back(weight);
	input.negative |= weight < 0;
}

/* A library cannot be cancelled, so its trial runs in a child process. */
bool
finishes_in_time(const Contender &contender, unsigned seconds)
{
	pid_t child = fork();
	int status = 0;

	if (child == 0)
	{
		alarm(seconds);
		contender.solve();
		_exit(0);
	}
	if (child < 0 || waitpid(child, &status, 0) < 0 ||
		(status != 0 && WTERMSIG(status) != SIGALRM))
		abort();
	return status == 0;
}

double
run(const Contender &contender)
{
	auto start = std::chrono::steady_clock::now();
	Answer answer = contender.solve();
	std::chrono::duration<double, std::milli> elapsed =
		std::chrono::steady_clock::now() - start;

	printf("%s,%.3f,%.17g\n", contender.name.c_str(), elapsed.count(),
		   answer());
	return elapsed.count();
}

} // namespace

int
main(int argc, char **argv)
{
	if (argc != 4)
		return 2;

	long rounds = strtol(argv[2], nullptr, 10);
	long limit = strtol(argv[3], nullptr, 10);

	/* Keep freed memory, so that page faults are no part of the race. */
	mallopt(M_MMAP_MAX, 0);
	mallopt(M_TRIM_THRESHOLD, -1);

	core_read();
	core_arcs(add_arc);
	input.nodes = core_nodes();
	input.source = core_find(strtoll(argv[1], nullptr, 10));
	if (input.source < 0)
		return 2;

	std::vector<Contender> contenders = {{"grsp", []
										  {
											  core_solve(input.source);
											  return core_answer;
										  }}};

	for (const Contender &peer : make_peers(input))
		if (finishes_in_time(peer, limit))
			contenders.push_back(peer);
		else
			printf("%s,,\n", peer.name.c_str());

	std::vector<double> spent(contenders.size());

	for (long round = 0; round < rounds; round++)
		for (size_t i = 0; i < contenders.size(); i++)
			if (spent[i] < 1000.0 * (double) limit)
				spent[i] += run(contenders[i]);
	return 0;
}
